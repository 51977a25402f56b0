package mosaic.web.ui;

import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.QueryParameters;
import java.util.List;
import java.util.UUID;
import mosaic.service.account.Account;
import mosaic.service.library.Playlist;
import mosaic.service.library.Playlists;
import org.jspecify.annotations.Nullable;

/** A menu of a user's playlists. It is hidden while they have none. */
public final class PlaylistPicker extends Select<Playlist> {
  private static final String PARAMETER = "playlist";

  private final Account user;
  private final Playlists playlists;
  private List<Playlist> listed = List.of();

  /** Choosing no playlist is offered as {@code none}. */
  public PlaylistPicker(Account user, Playlists playlists, String none) {
    this.user = user;
    this.playlists = playlists;
    setAriaLabel("Playlist");
    setItemLabelGenerator(playlist -> playlist == null ? none : playlist.name());
    setEmptySelectionAllowed(true);
    setEmptySelectionCaption(none);
    reload();
  }

  /** The query of a link to a page that has this menu. */
  public static QueryParameters linkTo(Playlist playlist) {
    return QueryParameters.of(PARAMETER, playlist.id().toString());
  }

  /** Chooses the playlist that a page's address names, if the user has it. */
  public void follow(BeforeEnterEvent event) {
    event.getLocation().getQueryParameters().getSingleParameter(PARAMETER).ifPresent(this::choose);
  }

  /** Reads the playlists again. The chosen one stays chosen, unless it has been deleted. */
  public void reload() {
    List<Playlist> now = playlists.list(user);
    setVisible(!now.isEmpty());
    if (!now.equals(listed)) {
      String chosen = String.valueOf(chosenId());
      listed = now;
      setItems(now);
      choose(chosen);
    }
  }

  public @Nullable UUID chosenId() {
    return getOptionalValue().map(Playlist::id).orElse(null);
  }

  private void choose(String id) {
    listed.stream().filter(it -> it.id().toString().equals(id)).findAny().ifPresent(this::setValue);
  }
}
