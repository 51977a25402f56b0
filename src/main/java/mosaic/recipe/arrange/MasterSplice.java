package mosaic.recipe.arrange;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mosaic.io.json.UnknownFields;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.music.TempoMap;
import mosaic.music.TempoMap.TempoChange;
import mosaic.recipe.Master;
import org.jspecify.annotations.Nullable;

/**
 * Joins the tempo and key changes of some slices, so that each slice keeps the tempo and the key
 * that it had. A gap between slices continues the slice before it.
 */
final class MasterSplice {
  private MasterSplice() {}

  /** The slices are in their new order. */
  static Master of(Master master, List<Slice> slices) {
    Slice first = slices.get(0);
    Master start = first.source().master().heldAt(first.from());
    double bpm = tempoAt(first.source().master().tempo(), first.from());
    var tempos = new ArrayList<TempoChange>();
    var keys = new ArrayList<Master.KeyChange>();
    for (Slice slice : slices) {
      addTempos(slice, tempos.isEmpty() ? bpm : tempos.get(tempos.size() - 1).bpm(), tempos);
      addKeys(slice, keys.isEmpty() ? start.key() : keys.get(keys.size() - 1).key(), keys);
    }
    tempos.removeIf(it -> it.at().equals(MasterBeat.ZERO));
    keys.removeIf(it -> it.at().equals(MasterBeat.ZERO));
    return new Master(
        new TempoMap(bpm, tempos),
        start.key(),
        keys,
        master.meter(),
        master.output(),
        master.automatic(),
        master.extras());
  }

  private static void addTempos(Slice slice, double bpmSoFar, List<TempoChange> result) {
    TempoMap tempo = slice.source().master().tempo();
    List<TempoChange> changes = tempo.changes();
    double bpm = tempoAt(tempo, slice.from());
    Optional<TempoChange> own =
        changes.stream()
            .filter(it -> it.at().equals(slice.from()) && !it.ramp())
            .reduce((one, later) -> later);
    boolean ramps =
        changes.stream()
            .filter(it -> slice.from().isBefore(it.at()))
            .findFirst()
            .filter(TempoChange::ramp)
            .isPresent();
    boolean isMarked =
        !result.isEmpty() && result.get(result.size() - 1).at().equals(slice.start());
    if (bpm == bpmSoFar ? ramps && !isMarked : own.isPresent() || ramps || !slice.isPastTheEnd()) {
      result.add(
          new TempoChange(
              slice.start(), bpm, false, own.map(TempoChange::extras).orElse(UnknownFields.NONE)));
    }
    changes.stream()
        .filter(it -> slice.surrounds(it.at()))
        .forEach(
            it ->
                result.add(
                    new TempoChange(slice.moved(it.at()), it.bpm(), it.ramp(), it.extras())));
    // A ramp that leaves the slice ends at the tempo that it has reached there.
    changes.stream()
        .filter(it -> !it.at().isBefore(slice.to()))
        .findFirst()
        .filter(TempoChange::ramp)
        .map(
            it ->
                it.at().equals(slice.to())
                    ? it
                    : new TempoChange(
                        slice.to(), tempoAt(tempo, slice.to()), true, UnknownFields.NONE))
        .ifPresent(
            it -> result.add(new TempoChange(slice.moved(it.at()), it.bpm(), true, it.extras())));
  }

  private static void addKeys(Slice slice, @Nullable Key keySoFar, List<Master.KeyChange> result) {
    Master master = slice.source().master();
    Key key = master.heldAt(slice.from()).key();
    boolean hasOwn = master.keyChanges().stream().anyMatch(it -> it.at().equals(slice.from()));
    if (!hasOwn && key != null && !key.equals(keySoFar) && !slice.isPastTheEnd()) {
      result.add(new Master.KeyChange(slice.start(), key, UnknownFields.NONE));
    }
    master.keyChanges().stream()
        .filter(
            it -> slice.surrounds(it.at()) || (slice.has(it.at()) && !it.key().equals(keySoFar)))
        .forEach(
            it -> result.add(new Master.KeyChange(slice.moved(it.at()), it.key(), it.extras())));
  }

  /** Inside a ramp it is rounded to 0.01 BPM, since it will be shown. */
  private static double tempoAt(TempoMap tempo, MasterBeat beat) {
    double bpm = tempo.bpmAt(beat);
    boolean isStated =
        bpm == tempo.bpm() || tempo.changes().stream().anyMatch(it -> it.bpm() == bpm);
    return isStated ? bpm : Math.rint(bpm * 100) / 100;
  }
}
