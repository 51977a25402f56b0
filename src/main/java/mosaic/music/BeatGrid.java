package mosaic.music;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A song's beats, which turn its seconds into beats and bars and back. Between two beats time runs
 * evenly; before the first and after the last it runs on at the nearest tempo.
 */
public final class BeatGrid {
  public static final BeatGrid EMPTY = new BeatGrid(List.of());

  /** A third of the beats under this confidence are wrong; see docs/analysis.md. */
  private static final double DOUBTFUL = 0.5;

  private final List<Beat> beats;
  private volatile @Nullable Bars bars;

  public BeatGrid(List<Beat> unsorted) {
    beats = Timed.inOrder(unsorted);
    for (int i = 1; i < beats.size(); i++) {
      if (beats.get(i).time() == beats.get(i - 1).time()) {
        throw new IllegalArgumentException("two beats are at " + beats.get(i).time() + " s");
      }
    }
  }

  public List<Beat> beats() {
    return beats;
  }

  /** Whether there are the two beats that a tempo takes. The other methods need them. */
  public boolean hasPulse() {
    return beats.size() >= 2;
  }

  public double secondsAt(SongBeat beat) {
    int index = interval((int) Math.floor(beat.value()));
    return time(index) + (beat.value() - index) * (time(index + 1) - time(index));
  }

  public SongBeat beatAt(double seconds) {
    int index = interval(Timed.indexAt(beats, seconds));
    return new SongBeat(index + (seconds - time(index)) / (time(index + 1) - time(index)));
  }

  /** The mean tempo between two places: a block's own tempo (Miyajima 2007, equation 1). */
  public double bpm(SongBeat from, SongBeat to) {
    return 60 * to.beatsSince(from) / (secondsAt(to) - secondsAt(from));
  }

  /** The song's usual tempo: the mean over the middle half of its beat lengths. */
  public double bpm() {
    double[] lengths = new double[beats.size() - 1];
    Arrays.setAll(lengths, i -> time(i + 1) - time(i));
    Arrays.sort(lengths);
    int trimmed = lengths.length / 4;
    return 60 / Arrays.stream(lengths, trimmed, lengths.length - trimmed).average().orElseThrow();
  }

  /** Whether the pulse is so weak that much of the grid may be wrong. */
  public boolean isDoubtful() {
    return confidence() < DOUBTFUL;
  }

  /** The mean confidence of the beats. */
  public double confidence() {
    return beats.stream().mapToDouble(Beat::confidence).average().orElse(0);
  }

  /** The start of each bar, and the end of the last, in seconds. */
  public double[] barEdges() {
    return DoubleStream.concat(
            beats.stream().filter(Beat::startsBar).mapToDouble(Beat::time),
            DoubleStream.of(secondsAt(new SongBeat(beats.size()))))
        .toArray();
  }

  public Bars bars() {
    Bars known = bars;
    if (known == null) {
      known = new Bars(beats);
      bars = known;
    }
    return known;
  }

  private int interval(int index) {
    return Math.max(0, Math.min(index, beats.size() - 2));
  }

  private double time(int index) {
    return beats.get(index).time();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BeatGrid grid && beats.equals(grid.beats);
  }

  @Override
  public int hashCode() {
    return beats.hashCode();
  }

  @Override
  public String toString() {
    return beats.toString();
  }
}
