package mosaic.web.ui.authoring;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import mosaic.authoring.fixes.Difference;
import mosaic.authoring.fixes.ReviewFlag;
import mosaic.authoring.fixes.TimeRounding;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.music.SongMetadata;
import mosaic.service.library.Song;
import mosaic.service.library.drafts.Draft;
import mosaic.web.ui.LiveUpdates;

/** The {@code mosaic-authoring} element, on which a song is seen, heard and corrected. */
@Tag("mosaic-authoring")
final class AuthoringElement extends Component {
  /** One of two versions that are compared. */
  record Version(String name, SongMetadata song) {}

  void onFix(Consumer<JsonField> handler) {
    LiveUpdates.hear(this, "fix", handler);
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
    ObjectNode state = state(Optional.of(draft.song()), draft.metadata()).put("editable", true);
    state.put("undo", draft.undo().orElse("")).put("redo", draft.redo().orElse(""));
    for (ReviewFlag flag : ReviewFlag.in(draft.metadata())) {
      state
          .withArrayProperty("doubts")
          .add(SongModel.mark(flag.layer(), flag.span(), flag.reason(), draft.metadata()));
    }
    send("show", state);
  }

  /** Shows a song that cannot be changed here, with its sound if the user has a copy. */
  void showOnly(Optional<Song> copy, SongMetadata song) {
    send("show", state(copy, song));
  }

  /** Shows two versions in place of the song, and returns their differences. */
  List<Difference> compare(Version before, Version after) {
    SongMetadata rounded = TimeRounding.onto(after.song(), before.song());
    List<Difference> differences = Difference.between(before.song(), rounded);
    ObjectNode comparison = Json.object();
    comparison.putArray("names").add(before.name()).add(after.name());
    comparison.putArray("songs").add(SongModel.of(before.song())).add(SongModel.of(rounded));
    ArrayNode marks = comparison.putArray("differences");
    differences.stream()
        .sorted(Comparator.comparingDouble(difference -> difference.span().start()))
        .forEach(
            each ->
                marks.add(
                    SongModel.mark(
                        each.layer(), each.span(), each.before() + " → " + each.after(), rounded)));
    send("compare", comparison);
    return differences;
  }

  void endComparison() {
    send("compare", NullNode.getInstance());
  }

  /** Plays one of the compared versions from where they differ. */
  void hear(Difference difference, boolean after) {
    send(
        "hear",
        Json.object()
            .put("layer", difference.layer().toString())
            .put("from", Math.max(0, difference.span().start()))
            .put("side", after ? 1 : 0));
  }

  /** Gives the keyboard back to the song. */
  void focus() {
    getElement().callJsFunction("focus");
  }

  void answer(ObjectNode answer) {
    send("answer", answer);
  }

  private static ObjectNode state(Optional<Song> copy, SongMetadata song) {
    ObjectNode state =
        Json.object().put("url", copy.map(own -> "app/songs/" + own.id()).orElse(""));
    state.put("editable", false).put("undo", "").put("redo", "").set("song", SongModel.of(song));
    state.putArray("doubts");
    return state;
  }

  private void send(String method, JsonNode message) {
    LiveUpdates.call(this, method, message);
  }
}
