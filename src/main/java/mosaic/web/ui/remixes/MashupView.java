package mosaic.web.ui.remixes;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.router.RouterLink;
import jakarta.annotation.security.PermitAll;
import java.util.Optional;
import java.util.UUID;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Playlists;
import mosaic.service.library.Song;
import mosaic.service.library.SongQuery;
import mosaic.service.library.separation.ModelInstaller;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.NotFoundException;
import mosaic.service.remix.MashupChoice;
import mosaic.service.remix.MashupSteering;
import mosaic.service.remix.Mashups;
import mosaic.web.ui.CurrentUser;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.LiveUpdates;
import mosaic.web.ui.ModelOffer;
import mosaic.web.ui.PlaylistPicker;
import mosaic.web.ui.SongPicker;
import mosaic.web.ui.Widgets;
import org.jspecify.annotations.Nullable;

/** Two slots, Voice and Backing, and the user's songs ranked for those that are empty. */
@Route("mashup")
@PageTitle("Make a mashup · Mosaic")
@PermitAll
public class MashupView extends Main implements BeforeEnterObserver {
  private final Account user;
  private final Library library;
  private final PlaylistPicker playlist;
  private final ComboBox<Song> voice;
  private final ComboBox<Song> backing;
  private final ComboBox<Song> guest;
  private final Checkbox demos = new Checkbox("Include the demo songs");
  private final Paragraph waiting = Widgets.spoken(Widgets.note(""));
  private final MashupPairList pairs;
  private int playableSongs;

  MashupView(
      CurrentUser current,
      Library library,
      Playlists playlists,
      Mashups mashups,
      MashupSteering steering,
      ModelInstaller models,
      ChangeNotifier changes) {
    this.user = current.get();
    this.library = library;
    this.pairs = new MashupPairList(user, mashups, steering);
    this.playlist = new PlaylistPicker(user, playlists, "All songs");
    this.voice = slot("Voice", "Any singer");
    this.backing = slot("Backing", "Any band");
    this.guest = slot("Third song", "Sings the verses");
    guest.setVisible(false);
    NativeButton addGuest =
        Widgets.button("Add a third song", "quiet", () -> guest.setVisible(true));
    addGuest.addClickListener(
        click -> {
          addGuest.setVisible(false);
          guest.focus();
        });
    Widgets.onChoice(demos, value -> rank());
    Widgets.onChoice(playlist, value -> rank());
    Div slots = Widgets.box("mashup-slots", voice, backing, guest);

    addClassNames("page", "mashup");
    add(
        new H1("Make a mashup"),
        Widgets.note(
            "One song's singer over another song's band. Choose either, and your songs are ranked"
                + " for the other."),
        slots,
        Widgets.box("row mashup-options", playlist, demos, addGuest),
        waiting,
        pairs);
    if (user.owner()) {
      add(new ModelOffer(user, models, changes));
    }
    LiveUpdates.keepUp(this, changes, user.id(), this::onLibraryChange);
  }

  /** A button that leads here, with a song in its slot if one is given. */
  public static RouterLink link(@Nullable Song song) {
    var link = new RouterLink("Make a mashup", MashupView.class);
    link.addClassNames("button", "primary");
    if (song != null) {
      link.setQueryParameters(QueryParameters.of("song", song.id().toString()));
    }
    return link;
  }

  /** A song that the address names is the voice or, if it has no singing, the backing. */
  @Override
  public void beforeEnter(BeforeEnterEvent event) {
    event
        .getLocation()
        .getQueryParameters()
        .getSingleParameter("song")
        .flatMap(this::find)
        .ifPresent(song -> (isInstrumental(song) ? backing : voice).setValue(song));
    playlist.follow(event);
    playableSongs = -1;
    onLibraryChange();
  }

  private Optional<Song> find(String id) {
    try {
      return Optional.of(library.get(user, UUID.fromString(id)));
    } catch (NotFoundException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private boolean isInstrumental(Song song) {
    return song.isPlayable() && library.metadataOf(song).phrases().isEmpty();
  }

  private ComboBox<Song> slot(String label, String placeholder) {
    ComboBox<Song> slot = SongPicker.one(user, library, playlist);
    slot.setLabel(label);
    slot.setPlaceholder(placeholder);
    slot.setClearButtonVisible(true);
    Widgets.onChoice(slot, song -> rank());
    return slot;
  }

  /** An analysis reports its progress often, so the songs are ranked only when one is ready. */
  private void onLibraryChange() {
    int playable = library.countPlayable(user);
    int coming = library.count(user, SongQuery.newestFirst("", SongQuery.Scope.USABLE)) - playable;
    waiting.setText("Still listening to " + DisplayText.count(coming, "song") + ".");
    waiting.setVisible(coming > 0);
    if (playable != playableSongs) {
      playableSongs = playable;
      rank();
    }
  }

  private void rank() {
    demos.setVisible(playlist.isEmpty());
    pairs.show(
        new MashupChoice(
            idOf(voice), idOf(backing), idOf(guest), demos.getValue(), playlist.chosenId()));
  }

  private static @Nullable UUID idOf(ComboBox<Song> slot) {
    return slot.getOptionalValue().map(Song::id).orElse(null);
  }
}
