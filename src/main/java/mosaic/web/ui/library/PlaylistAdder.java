package mosaic.web.ui.library;

import com.vaadin.flow.component.html.Div;
import java.util.List;
import java.util.UUID;
import mosaic.service.account.Account;
import mosaic.service.library.Playlist;
import mosaic.service.library.Playlists;
import mosaic.service.library.Song;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.PlaylistPicker;
import mosaic.web.ui.Widgets;

/** Adds the songs that are ticked in the library to a playlist, or to a new one. */
final class PlaylistAdder extends Div {
  private final Account user;
  private final Playlists playlists;
  private final SongGrid grid;

  PlaylistAdder(Account user, Playlists playlists, SongGrid grid) {
    this.user = user;
    this.playlists = playlists;
    this.grid = grid;
    var picker = new PlaylistPicker(user, playlists, "Add to a playlist");
    picker.setAriaLabel("Add to a playlist");
    Widgets.onChoice(
        picker,
        value -> {
          Widgets.attempt(() -> picker.getOptionalValue().ifPresent(this::addTo));
          picker.clear();
        });
    grid.addSelectionListener(event -> picker.reload());
    addClassName("row");
    add(picker, Widgets.button("New playlist of these", "", this::askForName));
  }

  private void askForName() {
    new PlaylistNameDialog("New playlist", "", name -> addTo(playlists.create(user, name))).open();
  }

  private void addTo(Playlist playlist) {
    List<UUID> songs = grid.getSelectedItems().stream().map(Song::id).toList();
    playlists.add(user, playlist.id(), songs);
    grid.deselectAll();
    Widgets.tell(
        "Added " + DisplayText.count(songs.size(), "song") + " to " + playlist.name() + ".");
  }
}
