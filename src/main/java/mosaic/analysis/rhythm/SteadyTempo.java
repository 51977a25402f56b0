package mosaic.analysis.rhythm;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import mosaic.analysis.signal.Series;

/**
 * The one exact tempo of programmed music: its beats are at {@code origin + n * period} seconds.
 */
record SteadyTempo(double origin, double period) {
  /** The first guess comes from runs of this many beats, and is right to within a small share. */
  private static final int RUN_BEATS = 16;

  private static final double GUESS_ERROR = 0.003;

  /** The search is fine enough for the last beat to move by this share of a beat at each step. */
  private static final double SEARCH_STEP_BEATS = 0.1;

  private static final int REFITS = 3;

  /** A beat further from the line is the tracker's slip, and no evidence of the tempo. */
  private static final double SLIP_SECONDS = 0.04;

  private static final double LEAST_SHARE_ON_LINE = 0.85;

  /** Players wander off any line by more than this, averaged over two bars; machines do not. */
  private static final double WANDER_SECONDS = 0.006;

  private static final int WANDER_BEATS = 8;

  /**
   * The tempo that explains the beats, if one does. It goes by their phase and does not count them,
   * so a beat too many in a break does no harm.
   *
   * @param weights how far each time is to be trusted
   */
  static Optional<SteadyTempo> of(double[] times, double[] weights) {
    if (times.length <= WANDER_BEATS) {
      return Optional.empty();
    }
    SteadyTempo tempo = mostCoherent(times, weights);
    for (int i = 0; i < REFITS; i++) {
      tempo = tempo.refitted(times, weights);
    }
    return tempo.explains(times, weights) ? Optional.of(tempo) : Optional.empty();
  }

  /** The beats from one moment to another. */
  double[] beats(double fromSeconds, double toSeconds) {
    int first = (int) Math.ceil((fromSeconds - origin) / period);
    int last = (int) Math.floor((toSeconds - origin) / period);
    return IntStream.rangeClosed(first, last).mapToDouble(n -> origin + n * period).toArray();
  }

  /** The tempo at which the beats, wound around a circle, bunch up the most. */
  private static SteadyTempo mostCoherent(double[] times, double[] weights) {
    int run = Math.min(RUN_BEATS, times.length / 2);
    double[] periods = new double[times.length - run];
    Arrays.setAll(periods, i -> (times[i + run] - times[i]) / run);
    double guess = Series.median(periods);
    double step = SEARCH_STEP_BEATS / times.length;
    int steps = (int) (GUESS_ERROR / step);
    var best = new SteadyTempo(times[0], guess);
    double bestCoherence = 0;
    for (int i = -steps; i <= steps; i++) {
      double period = guess * (1 + i * step);
      double radiansPerSecond = 2 * Math.PI / period;
      double x = 0;
      double y = 0;
      for (int beat = 0; beat < times.length; beat++) {
        x += weights[beat] * Math.cos(radiansPerSecond * times[beat]);
        y += weights[beat] * Math.sin(radiansPerSecond * times[beat]);
      }
      if (x * x + y * y > bestCoherence) {
        bestCoherence = x * x + y * y;
        best = new SteadyTempo(Math.atan2(y, x) / radiansPerSecond, period);
      }
    }
    return best;
  }

  /** Weighted least squares over the beats that are near this line. */
  private SteadyTempo refitted(double[] times, double[] weights) {
    double total = 0;
    double sumN = 0;
    double sumNn = 0;
    double sumError = 0;
    double sumNError = 0;
    for (int i = 0; i < times.length; i++) {
      double error = error(times[i]);
      double weight = Math.abs(error) < SLIP_SECONDS ? weights[i] : 0;
      double n = Math.rint((times[i] - origin) / period);
      total += weight;
      sumN += weight * n;
      sumNn += weight * n * n;
      sumError += weight * error;
      sumNError += weight * n * error;
    }
    double slope = (total * sumNError - sumN * sumError) / (total * sumNn - sumN * sumN);
    return Double.isFinite(slope)
        ? new SteadyTempo(origin + (sumError - slope * sumN) / total, period + slope)
        : this;
  }

  private boolean explains(double[] times, double[] weights) {
    double onLine = 0;
    double wander = 0;
    for (int start = 0; start < times.length; start += WANDER_BEATS) {
      double total = 0;
      double sum = 0;
      for (int i = start; i < Math.min(times.length, start + WANDER_BEATS); i++) {
        double error = error(times[i]);
        if (Math.abs(error) < SLIP_SECONDS) {
          total += weights[i];
          sum += weights[i] * error;
        }
      }
      onLine += total;
      wander += total > 0 ? sum * sum / total : 0;
    }
    return onLine > LEAST_SHARE_ON_LINE * Arrays.stream(weights).sum()
        && Math.sqrt(wander / onLine) < WANDER_SECONDS;
  }

  private double error(double seconds) {
    return Math.IEEEremainder(seconds - origin, period);
  }
}
