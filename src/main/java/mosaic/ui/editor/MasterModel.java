package mosaic.ui.editor;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.json.Json;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.music.PitchClass;
import mosaic.music.Scale;
import mosaic.recipe.Master;

/** The master as the toolbar and the playhead need it. */
final class MasterModel {
  private static final List<String> METERS = List.of("4/4", "3/4", "2/4", "6/8");

  private MasterModel() {}

  static ObjectNode of(Master master) {
    ObjectNode node =
        Json.object()
            .put("bpm", master.tempo().bpm())
            .put("followsFirstBlock", master.automatic().contains(Master.Setting.BPM))
            .put("key", Objects.toString(master.key(), ""))
            .put("meter", master.meter().toString())
            .put("beatsPerBar", master.meter().beatsPerBar());
    ArrayNode keys = node.putArray("keys");
    Stream.concat(everyKey(), Stream.ofNullable(master.key()))
        .distinct()
        .forEach(
            key ->
                keys.addArray().add(key.toString()).add(key.displayName() + " · " + key.camelot()));
    ArrayNode meters = node.putArray("meters");
    Stream.concat(METERS.stream(), Stream.of(master.meter().toString()))
        .distinct()
        .forEach(meters::add);
    ArrayNode seconds = node.putArray("seconds");
    double lastChange =
        master.tempo().changes().stream()
            .mapToDouble(change -> change.at().value())
            .max()
            .orElse(0);
    for (int beat = 0; beat <= Math.ceil(lastChange) + 1; beat++) {
      seconds.add(master.tempo().secondsAt(new MasterBeat(beat)));
    }
    return node;
  }

  private static Stream<Key> everyKey() {
    return Stream.of(Scale.MAJOR, Scale.MINOR)
        .flatMap(
            scale -> IntStream.range(0, 12).mapToObj(note -> new Key(new PitchClass(note), scale)));
  }
}
