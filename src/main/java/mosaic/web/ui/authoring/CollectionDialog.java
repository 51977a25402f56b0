package mosaic.web.ui.authoring;

import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.IntegerField;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mosaic.authoring.formats.Annotation;
import mosaic.authoring.formats.AnnotationReader;
import mosaic.authoring.formats.ImportHints;
import mosaic.io.BadInputException;
import mosaic.music.BeatGrid;
import mosaic.music.Key;
import mosaic.service.account.Account;
import mosaic.service.curation.CollectionImport;
import mosaic.service.library.Song;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.LiveUpdates;
import mosaic.web.ui.Widgets;
import org.jspecify.annotations.Nullable;

/** Matches a rekordbox collection to the library, and takes the grids and keys that are ticked. */
public final class CollectionDialog extends Dialog {
  private final Account user;
  private final CollectionImport imports;
  private final Paragraph alert = Widgets.alert();
  private final Div status =
      new Div("In rekordbox, choose File, then Export Collection in xml format.");
  private final Grid<CollectionImport.Pair> matches = new Grid<>();
  private final IntegerField offset = AnnotationUpload.offsetField();
  private final NativeButton take =
      Widgets.button("Import the ticked", "primary", () -> Widgets.attempt(alert, this::take));

  public CollectionDialog(Account user, CollectionImport imports) {
    this.user = user;
    this.imports = imports;
    matches.setSelectionMode(Grid.SelectionMode.MULTI);
    matches.addColumn(pair -> pair.song().fullName()).setHeader("Song");
    matches.addColumn(pair -> now(pair.song().requireMusic())).setHeader("Now");
    matches.addColumn(pair -> theirs(pair.track())).setHeader("In rekordbox");
    matches.setHeight("min(320px, 35vh)");
    showMatches(false);
    Div form =
        Widgets.box(
            "form", new AnnotationUpload(alert, this::receive), status, alert, matches, offset);
    form.setWidth("min(760px, 80vw)");
    setHeaderTitle("Import from rekordbox");
    add(form);
    getFooter().add(Widgets.button("Close", "", this::close), take);
  }

  private void receive(String name, byte[] bytes) {
    showMatches(false);
    List<Annotation> tracks = AnnotationReader.read(name, bytes, ImportHints.NONE);
    if (tracks.get(0).audioFile().isEmpty() && tracks.get(0).content().song().title().isEmpty()) {
      throw new BadInputException(
          "it does not name its song; open that song's Correct page, and import it there");
    }
    List<CollectionImport.Pair> pairs = imports.match(user, tracks);
    status.setText(
        "It has %s with a grid or a key. By name and length, they match %s of yours."
            .formatted(
                DisplayText.count(tracks.size(), "track"),
                DisplayText.count(pairs.size(), "song")));
    matches.setItems(pairs);
    // What somebody has corrected already is replaced only if they say so.
    matches
        .asMultiSelect()
        .select(pairs.stream().filter(pair -> !pair.song().requireMusic().isOwn()).toList());
    showMatches(!pairs.isEmpty());
  }

  private void take() {
    double seconds = AnnotationUpload.secondsIn(offset);
    List<CollectionImport.Pair> ticked = List.copyOf(matches.getSelectedItems());
    showMatches(false);
    status.setText(
        "Importing "
            + DisplayText.count(ticked.size(), "song")
            + ", a few seconds each. It goes on if you close this.");
    LiveUpdates.later(
        status,
        () -> ticked.stream().flatMap(pair -> attempt(pair, seconds).stream()).toList(),
        faults -> {
          status.setText(
              "Imported into your drafts of "
                  + DisplayText.count(ticked.size() - faults.size(), "song")
                  + ". Each can be heard, undone and published on its Correct page.");
          alert.setText(String.join(" ", faults));
        });
  }

  /** Imports one song, and returns the reason if that is refused. */
  private Optional<String> attempt(CollectionImport.Pair pair, double seconds) {
    try {
      imports.take(user, pair, seconds);
      return Optional.empty();
    } catch (BadInputException e) {
      return Optional.of(pair.song().title() + ": " + e.reason() + ".");
    }
  }

  private void showMatches(boolean shown) {
    Stream.of(matches, offset, take).forEach(part -> part.setVisible(shown));
  }

  private static String now(Song.Music music) {
    return describe(music.bpm(), music.key()) + (music.isOwn() ? " (your draft)" : "");
  }

  private static String theirs(Annotation track) {
    BeatGrid grid = track.content().grid();
    return describe(grid.hasPulse() ? grid.bpm() : 0, track.content().mainZone().key());
  }

  private static String describe(double bpm, @Nullable Key key) {
    return (bpm > 0 ? DisplayText.bpm(bpm) : "No grid")
        + (key == null ? "" : " · " + key.displayName());
  }
}
