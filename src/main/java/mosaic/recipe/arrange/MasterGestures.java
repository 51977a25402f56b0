package mosaic.recipe.arrange;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import mosaic.io.json.UnknownFields;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.music.TempoMap;
import mosaic.recipe.Master;

/** Gestures that change the remix's tempo or key from some place on. */
public final class MasterGestures {
  private MasterGestures() {}

  /** Puts a tempo change at {@code to}, in place of any at {@code from} or there. */
  public static Gesture setTempo(MasterBeat from, MasterBeat to, double bpm, boolean ramp) {
    return Gesture.onMaster(
        "tempo change",
        master -> {
          List<TempoMap.TempoChange> changes = master.tempo().changes();
          UnknownFields extras =
              changes.stream()
                  .filter(old -> old.at().equals(from))
                  .map(TempoMap.TempoChange::extras)
                  .findAny()
                  .orElse(UnknownFields.NONE);
          var change = new TempoMap.TempoChange(to, bpm, ramp, extras);
          return master.withTempoChanges(
              replacing(changes, TempoMap.TempoChange::at, from, change));
        });
  }

  public static Gesture removeTempo(MasterBeat at) {
    return Gesture.onMaster(
        "remove tempo change",
        master ->
            master.withTempoChanges(
                without(master.tempo().changes(), TempoMap.TempoChange::at, at)));
  }

  /** Puts a key change at {@code to}, in place of any at {@code from} or there. */
  public static Gesture setKey(MasterBeat from, MasterBeat to, Key key) {
    return Gesture.onMaster(
        "key change",
        master -> {
          List<Master.KeyChange> changes = master.keyChanges();
          UnknownFields extras =
              changes.stream()
                  .filter(old -> old.at().equals(from))
                  .map(Master.KeyChange::extras)
                  .findAny()
                  .orElse(UnknownFields.NONE);
          var change = new Master.KeyChange(to, key, extras);
          return master.withKeyChanges(replacing(changes, Master.KeyChange::at, from, change));
        });
  }

  public static Gesture removeKey(MasterBeat at) {
    return Gesture.onMaster(
        "remove key change",
        master -> master.withKeyChanges(without(master.keyChanges(), Master.KeyChange::at, at)));
  }

  private static <T> List<T> replacing(
      List<T> changes, Function<T, MasterBeat> place, MasterBeat from, T change) {
    if (place.apply(change).equals(MasterBeat.ZERO)) {
      throw new IllegalArgumentException(
          "a change comes after the start; the toolbar sets the first tempo and key");
    }
    var result =
        new ArrayList<>(without(without(changes, place, from), place, place.apply(change)));
    result.add(change);
    return result;
  }

  private static <T> List<T> without(
      List<T> changes, Function<T, MasterBeat> place, MasterBeat at) {
    return changes.stream().filter(change -> !place.apply(change).equals(at)).toList();
  }
}
