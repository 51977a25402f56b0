package mosaic.analysis.rhythm;

import java.util.Arrays;
import java.util.stream.IntStream;
import mosaic.analysis.signal.Series;

/** The constant tempo of programmed music: its beats are at {@code origin + n * period} seconds. */
record ConstantTempo(double origin, double period) {
  /** Two bars: the fewest beats that show a tempo, and the span over which jitter averages out. */
  static final int FEWEST_BEATS = 8;

  /** The first guess comes from runs of this many beats, and is right to within a small share. */
  private static final int RUN_BEATS = 16;

  private static final double GUESS_ERROR = 0.003;

  /** The search is fine enough for the last beat to move by this share of a beat at each step. */
  private static final double SEARCH_STEP_BEATS = 0.1;

  /** The search takes quadratic time, so it uses no more beats than a long song has. */
  private static final int SEARCHED_BEATS = 2_000;

  private static final int REFITS = 3;

  /** A beat further from the line is the tracker's slip, and no evidence of the tempo. */
  private static final double SLIP_SECONDS = 0.04;

  private static final double LEAST_SHARE_ON_LINE = 0.88;

  /** Players wander off any line by more than this, averaged over two bars; machines do not. */
  private static final double WANDER_SECONDS = 0.006;

  /** Between these shares of off-beats, they are a passage that misled the tracker. */
  private static final double FEWEST_OFFBEATS = 0.03;

  private static final double MOST_OFFBEATS = 0.4;

  /**
   * The steady tempo that comes nearest to the beats. It goes by their phase and does not count
   * them, so a beat too many in a break does no harm.
   */
  static ConstantTempo nearest(DetectedBeats detected) {
    ConstantTempo tempo =
        mostCoherent(detected.slice(0, Math.min(detected.count(), SEARCHED_BEATS)));
    for (int i = 0; i < REFITS; i++) {
      tempo = tempo.refitted(detected);
    }
    return tempo;
  }

  /** The beats from one moment to another. */
  double[] beats(double fromSeconds, double toSeconds) {
    int first = (int) Math.ceil((fromSeconds - origin) / period);
    int last = (int) Math.floor((toSeconds - origin) / period);
    return IntStream.rangeClosed(first, last).mapToDouble(n -> origin + n * period).toArray();
  }

  /** How many seconds a moment lies after the nearest beat. */
  double error(double seconds) {
    double beats = (seconds - origin) / period;
    return (beats - Math.rint(beats)) * period;
  }

  /** Whether the beats are this tempo's, but for the noise of measuring them. */
  boolean explains(DetectedBeats detected) {
    double onLine = 0;
    double wander = 0;
    for (int start = 0; start < detected.count(); start += FEWEST_BEATS) {
      double total = 0;
      double sum = 0;
      for (int i = start; i < Math.min(detected.count(), start + FEWEST_BEATS); i++) {
        double weight = holds(detected.time(i)) ? detected.weight(i) : 0;
        total += weight;
        sum += weight * error(detected.time(i));
      }
      onLine += total;
      wander += total > 0 ? sum * sum / total : 0;
    }
    return detected.share(this::holds) > LEAST_SHARE_ON_LINE
        && Math.sqrt(wander / onLine) < WANDER_SECONDS;
  }

  /** Whether the beats keep to this tempo, except that some have slipped onto its off-beats. */
  boolean revealsOffbeats(DetectedBeats detected) {
    double offbeats = detected.share(time -> holds(time + period / 2));
    return offbeats > FEWEST_OFFBEATS
        && offbeats < MOST_OFFBEATS
        && offbeats + detected.share(this::holds) > LEAST_SHARE_ON_LINE;
  }

  private boolean holds(double seconds) {
    return Math.abs(error(seconds)) < SLIP_SECONDS;
  }

  /** The tempo that maximises the circular mean of the beats' phases. */
  private static ConstantTempo mostCoherent(DetectedBeats detected) {
    int run = Math.min(RUN_BEATS, detected.count() / 2);
    double[] periods = new double[detected.count() - run];
    Arrays.setAll(periods, i -> (detected.time(i + run) - detected.time(i)) / run);
    double guess = Series.median(periods);
    double step = SEARCH_STEP_BEATS / detected.count();
    int steps = (int) (GUESS_ERROR / step);
    var best = new ConstantTempo(detected.time(0), guess);
    double bestCoherence = 0;
    for (int i = -steps; i <= steps; i++) {
      double period = guess * (1 + i * step);
      double radiansPerSecond = 2 * Math.PI / period;
      double x = 0;
      double y = 0;
      for (int beat = 0; beat < detected.count(); beat++) {
        x += detected.weight(beat) * Math.cos(radiansPerSecond * detected.time(beat));
        y += detected.weight(beat) * Math.sin(radiansPerSecond * detected.time(beat));
      }
      if (x * x + y * y > bestCoherence) {
        bestCoherence = x * x + y * y;
        best = new ConstantTempo(Math.atan2(y, x) / radiansPerSecond, period);
      }
    }
    return best;
  }

  /** Weighted least squares over the beats that are near this line. */
  private ConstantTempo refitted(DetectedBeats detected) {
    double total = 0;
    double sumN = 0;
    double sumNn = 0;
    double sumError = 0;
    double sumNError = 0;
    for (int i = 0; i < detected.count(); i++) {
      double time = detected.time(i);
      double weight = holds(time) ? detected.weight(i) : 0;
      double n = Math.rint((time - origin) / period);
      total += weight;
      sumN += weight * n;
      sumNn += weight * n * n;
      sumError += weight * error(time);
      sumNError += weight * n * error(time);
    }
    double slope = (total * sumNError - sumN * sumError) / (total * sumNn - sumN * sumN);
    // With one beat or none on the line there is no slope, or only that of rounding errors.
    return Math.abs(slope) < SLIP_SECONDS
        ? new ConstantTempo(origin + (sumError - slope * sumN) / total, period + slope)
        : this;
  }
}
