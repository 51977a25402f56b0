package mosaic.service.remix;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import mosaic.io.json.Json;
import mosaic.music.Key;
import mosaic.recipe.Edit;
import mosaic.recipe.Master;
import mosaic.recipe.Recipe;
import mosaic.recipe.Track;

/** What an edit was done to, in the words of a remix's history. */
final class EditSubject {
  private static final int MOST_NAMED = 3;
  private static final int LONGEST = 400;

  private EditSubject() {}

  static String of(Edit edit, Recipe before, Recipe after) {
    List<String> names =
        names(edit, before, after).filter(name -> !name.isEmpty()).distinct().toList();
    String text =
        String.join(", ", names.subList(0, Math.min(MOST_NAMED, names.size())))
            + (names.size() > MOST_NAMED ? " and more" : "");
    return text.substring(0, Math.min(text.length(), LONGEST));
  }

  private static Stream<String> names(Edit edit, Recipe before, Recipe after) {
    Set<String> blocks = edit.touchedBlocks();
    if (!blocks.isEmpty()) {
      return Stream.of(after, before)
          .flatMap(
              recipe ->
                  recipe
                      .blocks()
                      .filter(block -> blocks.contains(block.id()))
                      .map(block -> recipe.songOf(block).name()));
    }
    List<String> markers = edit.touchedMarkers().toList();
    if (!markers.isEmpty()) {
      return markers.stream();
    }
    Set<String> tracks = edit.touchedTracks();
    Master was = before.master();
    Master is = after.master();
    Key key = is.key();
    return Stream.concat(
        Stream.of(
            before.title().equals(after.title()) ? "" : after.title(),
            was.tempo().bpm() == is.tempo().bpm() ? "" : Json.number(is.tempo().bpm()) + " BPM",
            key == null || key.equals(was.key()) ? "" : key.displayName(),
            was.meter().equals(is.meter()) ? "" : is.meter().toString()),
        Stream.concat(after.tracks().stream(), before.tracks().stream())
            .filter(track -> tracks.contains(track.id()))
            .map(Track::name));
  }
}
