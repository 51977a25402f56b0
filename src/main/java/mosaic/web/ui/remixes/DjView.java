package mosaic.web.ui.remixes;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.combobox.ComboBoxBase;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.RangeInput;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import mosaic.assist.dj.AutoDj;
import mosaic.assist.dj.DjSet;
import mosaic.assist.dj.SetEntry;
import mosaic.recipe.Recipe;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Playlists;
import mosaic.service.library.Song;
import mosaic.service.remix.DjSets;
import mosaic.service.remix.Remixes;
import mosaic.web.ui.CurrentUser;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.LiveUpdates;
import mosaic.web.ui.PlaylistPicker;
import mosaic.web.ui.SongPicker;
import mosaic.web.ui.Widgets;
import mosaic.web.ui.editor.EditorView;
import mosaic.web.ui.editor.RemixPlayer;
import org.jspecify.annotations.Nullable;

/** The auto-DJ: the playing song, the next one, and the reason for that choice. */
@Route("dj")
@PageTitle("Auto-DJ · Mosaic")
@PermitAll
public class DjView extends Main implements BeforeEnterObserver {
  private final Account user;
  private final DjSets sets;
  private final Library library;
  private final PlaylistPicker playlist;
  private final Checkbox inOrder = new Checkbox("In its order");
  private final ComboBox<Song> first;
  private final MultiSelectComboBox<Song> selection;
  private final ComboBox<Song> requested;
  private final RangeInput sound = new RangeInput();
  private final NativeButton start = Widgets.button("Start the mix", "primary", this::start);
  private final NativeButton pin = Widgets.button("Pin", "", this::togglePin);
  private final RemixPlayer player = new RemixPlayer();
  private final H2 playing = new H2();
  private final H2 next = new H2();
  private final Paragraph playingFacts = Widgets.note("");
  private final Paragraph nextFacts = Widgets.note("");
  private final Paragraph reason = Widgets.note("");
  private final Anchor tracks = Widgets.download("Track list", "");
  private final Div status = Widgets.spoken(Widgets.box("muted"));
  private final Div decks = Widgets.box("stack wide");
  private final Div saveActions = Widgets.box("row");
  private @Nullable UUID set;

  DjView(CurrentUser current, DjSets sets, Library library, Playlists playlists, Remixes remixes) {
    this.user = current.get();
    this.sets = sets;
    this.library = library;
    playlist = new PlaylistPicker(user, playlists, "All songs");
    playlist.setLabel("Playlist");
    first = labelled(SongPicker.one(user, library, playlist), "First song", "Any");
    selection = labelled(SongPicker.several(user, library), "Songs to mix", "The whole library");
    inOrder.setVisible(false);
    playlist.addValueChangeListener(
        event -> {
          inOrder.setVisible(!playlist.isEmpty());
          selection.setVisible(playlist.isEmpty());
        });
    requested = labelled(SongPicker.one(user, library), "Play this next", "Search your songs");
    requested.addValueChangeListener(
        event -> requested.getOptionalValue().ifPresent(this::playNext));
    sound.setAriaLabel("Choose by the same beat or the same sound");
    sound.setValue(100 * (1 - AutoDj.USUAL_WEIGHT));
    sound.addValueChangeListener(event -> update((djSet, beat) -> djSet.weigh(beat, weight())));

    player.onCue(origin -> update((djSet, beat) -> djSet.advance(origin)));
    NativeButton skip = Widgets.button("Skip", "", () -> update(DjSet::skip));
    skip.setTitle("Go on to the next song now");
    NativeButton ban = Widgets.button("Ban", "", () -> update(DjSet::ban));
    ban.setTitle("Leave this song out of the mix");
    pin.setTitle("Keep this song as the next");
    decks.add(
        Widgets.box(
            "decks",
            Widgets.box(
                "stack sheet playing",
                Widgets.note("Playing"),
                playing,
                playingFacts,
                Widgets.box("row", skip)),
            Widgets.box(
                "stack sheet next",
                Widgets.note("Next"),
                next,
                nextFacts,
                reason,
                Widgets.box("row fields", pin, ban, requested))),
        player);
    saveActions.add(Widgets.button("Open as remix", "", () -> open(remixes)), tracks);
    saveActions.setVisible(false);
    decks.setVisible(false);
    addClassName("page");
    // The mix starts when the server has planned it; see audio/context.js.
    getElement().setAttribute("data-plays", true);
    add(
        Widgets.box("page-head", new H1("Auto-DJ"), saveActions),
        Widgets.box(
            "row fields",
            playlist,
            inOrder,
            first,
            selection,
            Widgets.box("row weight", Widgets.note("Same beat"), sound, Widgets.note("Same sound")),
            start),
        status,
        decks);
    status.setText(
        "Mosaic mixes your songs without end, in time and in key, and plays each at its own"
            + " tempo.");
  }

  @Override
  public void beforeEnter(BeforeEnterEvent event) {
    playlist.follow(event);
  }

  private void start() {
    UUID list = playlist.chosenId();
    boolean ordered = inOrder.getValue();
    Set<UUID> songs = selection.getValue().stream().map(Song::id).collect(Collectors.toSet());
    Optional<UUID> opener = first.getOptionalValue().map(Song::id);
    double weight = weight();
    status.setText("Listening to your songs…");
    LiveUpdates.later(
        status,
        () ->
            list == null
                ? sets.start(user, songs, opener, weight)
                : sets.startPlaylist(user, list, ordered, opener, weight),
        id -> {
          Optional.ofNullable(set).ifPresent(old -> sets.end(user, old));
          set = id;
          start.setText("Start again");
          start.removeClassName("primary");
          show(sets.get(user, id).window());
          player.playFromStart();
        });
  }

  private void togglePin() {
    update(
        (djSet, beat) ->
            djSet.pin(
                beat,
                Optional.of(djSet.window())
                    .filter(it -> !it.pinned())
                    .map(it -> it.next().song().key())));
  }

  private void playNext(Song song) {
    requested.clear();
    update((djSet, beat) -> djSet.pin(beat, Optional.of(song.id().toString())));
  }

  /**
   * Gets the playhead from the browser, then changes the set in the background, as that is slow.
   */
  private void update(ObjDoubleConsumer<DjSet> change) {
    UUID id = set;
    if (id != null) {
      player.withBeat(
          beat ->
              LiveUpdates.later(
                  status,
                  () -> {
                    change.accept(sets.get(user, id), beat);
                    return id;
                  },
                  done -> {
                    if (done.equals(set)) {
                      show(sets.get(user, id).window());
                    }
                  }));
    }
  }

  private void show(DjSet.Window window) {
    status.setText("");
    decks.setVisible(true);
    saveActions.setVisible(true);
    playing.setText(window.playing().song().name());
    playingFacts.setText(factsOf(window.playing()));
    next.setText(window.next().song().name());
    nextFacts.setText(factsOf(window.next()));
    reason.setText(window.next().reason() + ".");
    pin.getElement().setAttribute("aria-pressed", Boolean.toString(window.pinned()));
    tracks.setHref("app/dj/" + set + "/tracks");
    player.showPart(
        library.sources(user, window.recipe()),
        "app/dj/" + set + "/sound",
        window.origin(),
        window.cue());
  }

  private void open(Remixes remixes) {
    Widgets.attempt(
        () -> {
          Recipe recipe = sets.get(user, requireNonNull(set)).soFar().recipe("Auto-DJ mix");
          UI.getCurrent().navigate(EditorView.class, remixes.create(user, recipe).toString());
        });
  }

  private double weight() {
    return 1 - Math.max(0, Math.min(1, sound.getValue() / 100));
  }

  private static String factsOf(SetEntry entry) {
    return entry.song().hasPulse()
        ? DisplayText.summary(requireNonNull(entry.song().ref().metadata()))
        : "No clear pulse";
  }

  private static <M extends ComboBoxBase<M, Song, ?>> M labelled(
      M menu, String label, String placeholder) {
    menu.setLabel(label);
    menu.setPlaceholder(placeholder);
    menu.setClearButtonVisible(true);
    menu.setWidth("300px");
    return menu;
  }
}
