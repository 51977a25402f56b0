package mosaic.music;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import mosaic.io.json.UnknownFields;
import org.jspecify.annotations.Nullable;

/** The tempo of a remix over time, which turns its beats into seconds and back. */
public final class TempoMap {
  public static final double SLOWEST = 20;
  public static final double FASTEST = 400;

  private final double bpm;
  private final List<TempoChange> changes;
  private final List<Stretch> stretches = new ArrayList<>();

  /**
   * A new tempo from a place on.
   *
   * @param ramp whether the tempo glides there from the change before, rather than jumps
   */
  public record TempoChange(MasterBeat at, double bpm, boolean ramp, UnknownFields extras) {}

  /** A stretch whose tempo changes by {@code slope} BPM with every beat. */
  private record Stretch(double time, double beat, double bpm, double slope) implements Timed {
    double secondsAt(double laterBeat) {
      double beats = laterBeat - beat;
      boolean steady = slope == 0 || beats < 0;
      return time + 60 * (steady ? beats / bpm : Math.log1p(slope * beats / bpm) / slope);
    }

    double beatAt(double seconds) {
      double minutes = (seconds - time) / 60;
      boolean steady = slope == 0 || minutes < 0;
      return beat + bpm * (steady ? minutes : Math.expm1(slope * minutes) / slope);
    }
  }

  public TempoMap(double bpm, List<TempoChange> changes) {
    this.bpm = bpm;
    this.changes = changes.stream().sorted(Comparator.comparing(TempoChange::at)).toList();
    var last = new Stretch(0, 0, bpm, 0);
    for (TempoChange change : this.changes) {
      double beats = change.at().value() - last.beat();
      double slope = change.ramp() && beats > 0 ? (change.bpm() - last.bpm()) / beats : 0;
      var before = new Stretch(last.time(), last.beat(), last.bpm(), slope);
      stretches.add(before);
      last =
          new Stretch(before.secondsAt(change.at().value()), change.at().value(), change.bpm(), 0);
    }
    stretches.add(last);
  }

  public static TempoMap steady(double bpm) {
    return new TempoMap(bpm, List.of());
  }

  /** The tempo at the start. */
  public double bpm() {
    return bpm;
  }

  public List<TempoChange> changes() {
    return changes;
  }

  public double bpmAt(MasterBeat beat) {
    Stretch stretch = stretchAt(beat);
    return stretch.bpm() + stretch.slope() * (beat.value() - stretch.beat());
  }

  public double secondsAt(MasterBeat beat) {
    return stretchAt(beat).secondsAt(beat.value());
  }

  public MasterBeat beatAt(double seconds) {
    int index = Math.max(0, Timed.indexAt(stretches, seconds));
    return new MasterBeat(stretches.get(index).beatAt(seconds));
  }

  private Stretch stretchAt(MasterBeat beat) {
    int begun = BinarySearch.count(stretches, stretch -> stretch.beat() <= beat.value());
    return stretches.get(Math.max(0, begun - 1));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TempoMap map && bpm == map.bpm && changes.equals(map.changes);
  }

  @Override
  public int hashCode() {
    return Objects.hash(bpm, changes);
  }

  @Override
  public String toString() {
    return bpm + " BPM " + changes;
  }
}
