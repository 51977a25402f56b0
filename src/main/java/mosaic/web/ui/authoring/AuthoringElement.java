package mosaic.web.ui.authoring;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import mosaic.authoring.fixes.Difference;
import mosaic.authoring.fixes.ReviewFlag;
import mosaic.authoring.fixes.TimeRounding;
import mosaic.music.MetadataLayer;
import mosaic.music.SongMetadata;
import mosaic.service.library.Song;
import mosaic.service.library.drafts.Draft;
import mosaic.web.ui.LiveUpdates;
import mosaic.web.ui.authoring.SongModel.TimeRange;
import org.jspecify.annotations.Nullable;

/** The {@code mosaic-authoring} element, on which a song is seen, heard and corrected. */
@Tag("mosaic-authoring")
final class AuthoringElement extends Component {
  /** One of two versions that are compared. */
  record Version(String name, SongMetadata song) {}

  /** A review flag or a difference. A flag has the name of its likely {@code fix}. */
  record Mark(@JsonUnwrapped TimeRange range, MetadataLayer layer, String text, String fix) {}

  /**
   * The song that the page shows.
   *
   * @param url the base address of its sound and evidence; empty if the user has no copy
   * @param undo the label of the next undo step, or empty; likewise {@code redo}
   */
  record DraftModel(
      String url,
      int edition,
      boolean editable,
      SongModel song,
      List<Mark> flags,
      String undo,
      String redo) {}

  /** Two versions, which are shown in place of the draft. */
  record ComparisonModel(List<String> names, List<SongModel> songs, List<Mark> differences) {}

  /** Where to start playing one of the compared versions; {@code side} is its index. */
  record DifferencePlayback(MetadataLayer layer, double from, int side) {}

  /** The reply to a {@link DraftCommand}. */
  record DraftAnswer(boolean refused, String notice, DraftCommand.@Nullable FollowUp offer) {}

  /** The handler is given the JSON of a {@link DraftCommand.DraftRequest}. */
  void onRequest(Consumer<String> handler) {
    LiveUpdates.listen(this, "fix", handler);
  }

  /** Listens for the keys that ask to publish, and to close the panel. */
  void onKeys(Runnable publish, Runnable dismiss) {
    getElement().addEventListener("publish", event -> publish.run());
    getElement().addEventListener("dismiss", event -> dismiss.run());
  }

  /** Runs an action once the browser has sent the fixes that it is still holding back. */
  void whenSaved(Runnable action) {
    getElement().executeJs("return this.saved?.()").then(ignored -> action.run());
  }

  void show(Draft draft) {
    SongMetadata song = draft.metadata();
    List<Mark> flags =
        ReviewFlag.in(song).stream()
            .map(
                flag ->
                    new Mark(
                        TimeRange.clipped(flag.span(), song),
                        flag.layer(),
                        flag.reason(),
                        flag.fix().text()))
            .toList();
    LiveUpdates.call(
        this,
        "show",
        new DraftModel(
            urlOf(draft.song()),
            draft.edition(),
            true,
            SongModel.of(song),
            flags,
            draft.undo().orElse(""),
            draft.redo().orElse("")));
  }

  /** Shows a song that cannot be changed here, with its sound if the user has a copy. */
  void showReadOnly(Optional<Song> copy, SongMetadata song) {
    String url = copy.map(AuthoringElement::urlOf).orElse("");
    LiveUpdates.call(
        this, "show", new DraftModel(url, 0, false, SongModel.of(song), List.of(), "", ""));
  }

  /** Shows two versions in place of the song, and returns their differences. */
  List<Difference> compare(Version before, Version after) {
    SongMetadata rounded = TimeRounding.onto(after.song(), before.song());
    List<Difference> differences = Difference.between(before.song(), rounded);
    List<Mark> marks =
        differences.stream()
            .sorted(Comparator.comparingDouble(difference -> difference.span().start()))
            .map(
                each ->
                    new Mark(
                        TimeRange.clipped(each.span(), rounded),
                        each.layer(),
                        each.before() + " → " + each.after(),
                        ""))
            .toList();
    List<SongModel> songs = List.of(SongModel.of(before.song()), SongModel.of(rounded));
    LiveUpdates.call(
        this, "compare", new ComparisonModel(List.of(before.name(), after.name()), songs, marks));
    return differences;
  }

  void endComparison() {
    LiveUpdates.call(this, "compare", null);
  }

  /** Plays one of the compared versions from where they differ. */
  void play(Difference difference, boolean after) {
    double from = Math.max(0, difference.span().start());
    LiveUpdates.call(this, "play", new DifferencePlayback(difference.layer(), from, after ? 1 : 0));
  }

  void focus() {
    getElement().callJsFunction("focus");
  }

  void answer(DraftAnswer answer) {
    LiveUpdates.call(this, "answer", answer);
  }

  private static String urlOf(Song song) {
    return "app/songs/" + song.id();
  }
}
