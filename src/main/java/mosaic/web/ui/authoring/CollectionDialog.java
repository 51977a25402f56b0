package mosaic.web.ui.authoring;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.IntegerField;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import mosaic.authoring.formats.Annotation;
import mosaic.authoring.formats.AnnotationReader;
import mosaic.authoring.formats.DjCollection;
import mosaic.authoring.formats.ImportHints;
import mosaic.io.BadInputException;
import mosaic.music.Key;
import mosaic.music.MetadataLayer;
import mosaic.music.SongMetadata;
import mosaic.service.account.Account;
import mosaic.service.curation.CollectionImport;
import mosaic.service.curation.CollectionImport.MatchedPlaylist;
import mosaic.service.curation.CollectionImport.Pair;
import mosaic.service.library.Song;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.LiveUpdates;
import mosaic.web.ui.Widgets;
import org.jspecify.annotations.Nullable;

/** Matches a DJ program's collection or a playlist to the library, and takes what is ticked. */
public final class CollectionDialog extends Dialog {
  private static final int MISSING_SHOWN = 3;

  private final Account user;
  private final CollectionImport imports;
  private final Paragraph alert = Widgets.alert();
  private final Div status =
      Widgets.spoken(
          new Div(
              "Give rekordbox's XML (File, Export Collection in xml format), Traktor's"
                  + " collection.nml, Mixxx's mixxxdb.sqlite, a Serato crate, or an M3U playlist."
                  + " Serato keeps its grids in the songs' own tags."));
  private final Grid<Pair> matches = new Grid<>();
  private final Grid<MatchedPlaylist> playlists = new Grid<>();
  private final Checkbox cues = new Checkbox("Take named cues as sections", true);
  private final IntegerField offset = AnnotationUpload.offsetField();
  private final NativeButton take =
      Widgets.button("Import the ticked", "primary", () -> Widgets.attempt(alert, this::take));

  /** What an import did, and what the user should know about single songs. */
  private record Outcome(int songs, int playlists, List<String> notes) {}

  public CollectionDialog(Account user, CollectionImport imports) {
    this.user = user;
    this.imports = imports;
    matches.addColumn(pair -> pair.song().fullName()).setHeader("Song");
    matches.addColumn(pair -> now(pair.song().requireMusic())).setHeader("Now");
    matches.addColumn(pair -> theirs(pair.track())).setHeader("In the DJ program");
    playlists
        .addColumn(list -> list.name() + (list.replaces() ? " (replaces yours)" : ""))
        .setHeader("Playlist");
    playlists.addColumn(list -> DisplayText.count(list.songs().size(), "song")).setHeader("Found");
    playlists.addColumn(CollectionDialog::missing).setHeader("Not found");
    for (Grid<?> grid : List.of(matches, playlists)) {
      grid.setSelectionMode(Grid.SelectionMode.MULTI);
      grid.setHeight("min(240px, 25vh)");
    }
    offset.clear();
    offset.setHelperText("Leave it empty to find each song's own from its attacks");
    show(List.of(), List.of());
    Div sources =
        Widgets.box(
            "row fields",
            Widgets.box("grow", new AnnotationUpload(alert, this::receive)),
            Widgets.button("Read Serato's tags", "", this::readSerato));
    Div form = Widgets.box("form", sources, status, alert, matches, cues, offset, playlists);
    form.setWidth("min(760px, 80vw)");
    setHeaderTitle("Import from a DJ program");
    add(form);
    getFooter().add(Widgets.button("Close", "", this::close), take);
  }

  private void receive(String name, byte[] bytes) {
    show(List.of(), List.of());
    DjCollection collection = AnnotationReader.collection(name, bytes, ImportHints.NONE);
    List<Annotation> tracks = collection.tracks();
    if (tracks.isEmpty() && collection.playlists().isEmpty()) {
      throw new BadInputException("it has no playlist, and no track with a grid, a key or a cue");
    } else if (tracks.size() == 1 && tracks.get(0).listed().displayName().isEmpty()) {
      throw new BadInputException(
          "it does not name its song; open that song's Correct page, and import it there");
    }
    List<Pair> pairs = imports.match(user, tracks);
    List<MatchedPlaylist> lists = imports.matchPlaylists(user, collection.playlists());
    String ofPlaylists = "It has " + DisplayText.count(lists.size(), "playlist");
    status.setText(
        tracks.isEmpty()
            ? ofPlaylists + "."
            : "%s, and %s with a grid, a key or cues. By name and length, they match %s of yours."
                .formatted(
                    ofPlaylists,
                    DisplayText.count(tracks.size(), "track"),
                    DisplayText.count(pairs.size(), "song")));
    show(pairs, lists);
  }

  private void readSerato() {
    show(List.of(), List.of());
    status.setText("Reading your songs' tags…");
    LiveUpdates.later(
        status,
        () -> imports.matchSerato(user),
        found -> {
          status.setText(
              "Serato has left a grid or cues in "
                  + DisplayText.count(found.pairs().size(), "song")
                  + " of yours.");
          alert.setText(String.join(" ", found.faults()));
          show(found.pairs(), List.of());
        });
  }

  /** What somebody has corrected or made already is replaced only if they say so. */
  private void show(List<Pair> pairs, List<MatchedPlaylist> lists) {
    matches.setItems(pairs);
    matches
        .asMultiSelect()
        .select(pairs.stream().filter(pair -> !pair.song().requireMusic().isOwn()).toList());
    playlists.setItems(lists).setIdentifierProvider(MatchedPlaylist::name);
    playlists
        .asMultiSelect()
        .select(lists.stream().filter(it -> !it.replaces() && !it.songs().isEmpty()).toList());
    Stream.of(matches, offset).forEach(part -> part.setVisible(!pairs.isEmpty()));
    cues.setVisible(
        pairs.stream().anyMatch(pair -> pair.track().layers().contains(MetadataLayer.SECTIONS)));
    playlists.setVisible(!lists.isEmpty());
    take.setVisible(!pairs.isEmpty() || !lists.isEmpty());
  }

  private void take() {
    OptionalDouble seconds =
        offset.isEmpty()
            ? OptionalDouble.empty()
            : OptionalDouble.of(AnnotationUpload.secondsIn(offset));
    Set<MetadataLayer> layers = EnumSet.allOf(MetadataLayer.class);
    if (!cues.getValue()) {
      layers.remove(MetadataLayer.SECTIONS);
    }
    List<Pair> pairs =
        matches.getSelectedItems().stream()
            .filter(pair -> !Collections.disjoint(layers, pair.track().layers()))
            .toList();
    List<MatchedPlaylist> lists = List.copyOf(playlists.getSelectedItems());
    show(List.of(), List.of());
    status.setText("Importing. A song takes a few seconds, and it goes on if you close this.");
    LiveUpdates.later(status, () -> takeAll(lists, pairs, layers, seconds), this::report);
  }

  private Outcome takeAll(
      List<MatchedPlaylist> lists,
      List<Pair> pairs,
      Set<MetadataLayer> layers,
      OptionalDouble seconds) {
    var notes = new ArrayList<String>();
    int stored = 0;
    for (MatchedPlaylist list : lists) {
      stored += succeeds(list.name(), () -> imports.take(user, list), notes) ? 1 : 0;
    }
    int songs = 0;
    for (Pair pair : pairs) {
      String title = pair.song().title();
      Runnable correct =
          () -> {
            if (imports.take(user, pair, layers, seconds).isEmpty() && pair.track().isDjGrid()) {
              notes.add(title + ": it has no sharp attacks, so its grid was not moved.");
            }
            pair.track().notes().forEach(note -> notes.add(title + ": " + note + "."));
          };
      songs += succeeds(title, correct, notes) ? 1 : 0;
    }
    return new Outcome(songs, stored, notes);
  }

  private void report(Outcome done) {
    var sentences = new ArrayList<String>();
    if (done.songs > 0 || done.playlists == 0) {
      sentences.add(
          "Imported into your drafts of %s. Each can be heard, undone and published on its Correct page."
              .formatted(DisplayText.count(done.songs, "song")));
    }
    if (done.playlists > 0) {
      sentences.add(
          "Imported %s. The Playlists page lists the songs that were not found."
              .formatted(DisplayText.count(done.playlists, "playlist")));
    }
    status.setText(String.join(" ", sentences));
    alert.setText(String.join(" ", done.notes));
  }

  private static boolean succeeds(String name, Runnable action, List<String> faults) {
    try {
      action.run();
      return true;
    } catch (BadInputException e) {
      faults.add(name + ": " + e.reason() + ".");
      return false;
    }
  }

  private static String missing(MatchedPlaylist list) {
    List<String> names = list.missing();
    return names.isEmpty()
        ? ""
        : names.size()
            + ": "
            + String.join(", ", names.subList(0, Math.min(names.size(), MISSING_SHOWN)));
  }

  private static String now(Song.Music music) {
    return describe(music.bpm(), music.key()) + (music.isOwn() ? " (your draft)" : "");
  }

  private static String theirs(Annotation track) {
    SongMetadata content = track.content();
    int cues = content.sections().size();
    return describe(content.grid().hasPulse() ? content.grid().bpm() : 0, content.mainZone().key())
        + (cues == 0 ? "" : " · " + DisplayText.count(cues, "cue"));
  }

  private static String describe(double bpm, @Nullable Key key) {
    return (bpm > 0 ? DisplayText.bpm(bpm) : "No grid")
        + (key == null ? "" : " · " + key.displayName());
  }
}
