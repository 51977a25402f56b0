package mosaic.web.ui.editor;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.io.json.Json;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.music.PitchClass;
import mosaic.music.Scale;
import mosaic.music.TempoMap;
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
    node.put("volume", master.output().volume()).put("levelling", master.output().levelling());
    addChanges(master, node);
    ArrayNode keys = node.putArray("keys");
    Stream.of(
            everyKey(),
            Stream.ofNullable(master.key()),
            master.keyChanges().stream().map(Master.KeyChange::key))
        .flatMap(some -> some)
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

  private static void addChanges(Master master, ObjectNode node) {
    ArrayNode tempos = node.putArray("tempoChanges");
    for (TempoMap.TempoChange change : master.tempo().changes()) {
      tempos
          .addObject()
          .put("at", change.at().value())
          .put("value", change.bpm())
          .put("ramp", change.ramp());
    }
    ArrayNode keys = node.putArray("keyChanges");
    for (Master.KeyChange change : master.keyChanges()) {
      keys.addObject()
          .put("at", change.at().value())
          .put("value", change.key().toString())
          .put("name", change.key().displayName());
    }
  }

  private static Stream<Key> everyKey() {
    return Stream.of(Scale.MAJOR, Scale.MINOR)
        .flatMap(
            scale -> IntStream.range(0, 12).mapToObj(note -> new Key(new PitchClass(note), scale)));
  }
}
