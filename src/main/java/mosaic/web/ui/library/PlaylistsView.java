package mosaic.web.ui.library;

import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.router.RouterLink;
import jakarta.annotation.security.PermitAll;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import mosaic.service.account.Account;
import mosaic.service.curation.CollectionImport;
import mosaic.service.library.Library;
import mosaic.service.library.Playlist;
import mosaic.service.library.Playlists;
import mosaic.service.library.Song;
import mosaic.service.platform.ChangeNotifier;
import mosaic.web.ui.CurrentUser;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.LiveUpdates;
import mosaic.web.ui.PlaylistPicker;
import mosaic.web.ui.SongPicker;
import mosaic.web.ui.Widgets;
import mosaic.web.ui.authoring.CollectionDialog;
import mosaic.web.ui.remixes.DjView;
import mosaic.web.ui.remixes.MashupView;

/** The user's playlists: making, importing and ordering them. */
@Route("playlists")
@PageTitle("Playlists · Mosaic")
@PermitAll
public class PlaylistsView extends Main implements BeforeEnterObserver {
  private final Account user;
  private final Playlists playlists;
  private final PlaylistPicker picker;
  private final PlaylistGrid grid;
  private final Paragraph count = Widgets.spoken(Widgets.note(""));
  private final RouterLink mashup = MashupView.link(null);
  private final RouterLink dj = new RouterLink("Play in the auto-DJ", DjView.class);
  private final Div missingNames = Widgets.box("missing-songs");
  private final Details missing = new Details("", missingNames);
  private final Div tools;

  PlaylistsView(
      CurrentUser current,
      Library library,
      Playlists playlists,
      CollectionImport imports,
      ChangeNotifier changes) {
    this.user = current.get();
    this.playlists = playlists;
    this.picker = new PlaylistPicker(user, playlists, "");
    this.grid =
        new PlaylistGrid(
            (song, steps) -> change(list -> playlists.move(user, list.id(), song.id(), steps)),
            song -> change(list -> playlists.remove(user, list.id(), song.id())));
    picker.setEmptySelectionAllowed(false);
    picker.setWidth("280px");
    Widgets.onChoice(picker, playlist -> refresh());
    dj.addClassName("button");
    missingNames.getElement().setAttribute("tabindex", "0");
    tools =
        Widgets.box(
            "row fields",
            picker,
            songAdder(library),
            Widgets.button("Rename", "", () -> change(this::askForName)),
            Widgets.button("Delete", "", () -> change(this::delete)),
            Widgets.box("grow"),
            dj,
            mashup);
    addClassNames("page", "library");
    add(
        Widgets.box(
            "page-head",
            new H1("Playlists"),
            count,
            Widgets.button(
                "Import playlists", "", () -> new CollectionDialog(user, imports).open()),
            Widgets.button("New playlist", "", this::create)),
        tools,
        missing,
        grid);
    LiveUpdates.keepUp(this, changes, user.id(), this::refresh);
  }

  @Override
  public void beforeEnter(BeforeEnterEvent event) {
    picker.follow(event);
    refresh();
  }

  private ComboBox<Song> songAdder(Library library) {
    ComboBox<Song> adder = SongPicker.one(user, library);
    adder.setPlaceholder("Add a song");
    adder.setAriaLabel("Add a song");
    adder.setWidth("280px");
    Widgets.onChoice(
        adder,
        song -> {
          adder
              .getOptionalValue()
              .ifPresent(it -> change(list -> playlists.add(user, list.id(), List.of(it.id()))));
          adder.clear();
        });
    return adder;
  }

  private void create() {
    new PlaylistNameDialog("New playlist", "", name -> show(playlists.create(user, name))).open();
  }

  private void askForName(Playlist list) {
    new PlaylistNameDialog(
            "Rename playlist", list.name(), name -> playlists.rename(user, list.id(), name))
        .open();
  }

  private void delete(Playlist list) {
    List<UUID> songs = playlists.songsOf(user, list.id()).stream().map(Song::id).toList();
    List<String> notFound = playlists.missingFrom(user, list.id());
    playlists.delete(user, list.id());
    Widgets.offerUndo(
        "Deleted " + list.name(),
        () -> Widgets.attempt(() -> show(playlists.store(user, list.name(), songs, notFound))));
  }

  private void change(Consumer<Playlist> action) {
    Widgets.attempt(() -> picker.getOptionalValue().ifPresent(action));
    refresh();
  }

  private void show(Playlist list) {
    picker.reload();
    picker.setValue(list);
    refresh();
  }

  private void refresh() {
    picker.reload();
    if (picker.isEmpty()) {
      playlists.list(user).stream().findFirst().ifPresent(picker::setValue);
    }
    Stream.of(tools, missing, grid).forEach(part -> part.setVisible(!picker.isEmpty()));
    if (picker.isEmpty()) {
      count.setText("A playlist narrows the editor's shelf, the mashup page and the auto-DJ.");
      return;
    }
    Playlist list = picker.getValue();
    List<Song> songs = playlists.songsOf(user, list.id());
    List<String> notFound = playlists.missingFrom(user, list.id());
    grid.show(songs);
    count.setText(DisplayText.count(songs.size(), "song"));
    missing.setVisible(!notFound.isEmpty());
    missing.setSummaryText(
        DisplayText.count(notFound.size(), "song") + " not found in your library");
    missingNames.setText(String.join("\n", notFound));
    Stream.of(dj, mashup).forEach(link -> link.setQueryParameters(PlaylistPicker.linkTo(list)));
  }
}
