package mosaic.analysis.sections;

import java.util.Arrays;
import mosaic.analysis.signal.Series;

/** How closely any run of bars is repeated some bars earlier or later. */
final class SelfSimilarity {
  /** Longer than a song; looking no further keeps the work on a long mix linear. */
  static final int FARTHEST_BARS = 200;

  private static final int PROBE_BARS = 4;

  /** Most songs repeat enough of themselves for this quantile to be a true repeat. */
  private static final double REPEATED_QUANTILE = 0.6;

  /** In those that do not, chance must not pass for one. */
  private static final double LEAST_TYPICAL = 0.25;

  private final int bars;

  /** By lag, the running sum of each bar's likeness to the bar that much later. */
  private final float[][] sums;

  private final double typical;

  SelfSimilarity(BarVectors notes) {
    bars = notes.bars();
    sums = new float[Math.min(bars, FARTHEST_BARS + 1)][];
    for (int lag = 0; lag < sums.length; lag++) {
      sums[lag] = new float[bars - lag + 1];
      for (int bar = 0; bar + lag < bars; bar++) {
        sums[lag][bar + 1] = sums[lag][bar] + notes.likeness(bar, bar + lag);
      }
    }
    double[] best = new double[Math.max(1, bars - PROBE_BARS + 1)];
    Arrays.setAll(best, bar -> closest(new BarSpan(bar, bar + PROBE_BARS)));
    typical = Math.max(LEAST_TYPICAL, Series.quantile(best, REPEATED_QUANTILE));
  }

  int bars() {
    return bars;
  }

  /** The likeness of a true repeat in this song: near 1 from a machine, far less from a band. */
  double typical() {
    return typical;
  }

  /** The mean likeness of a phrase to the bars {@code lag} later; 0 where there are none. */
  double likeness(BarSpan phrase, int lag) {
    int distance = Math.abs(lag);
    int start = phrase.start() + Math.min(0, lag);
    int end = start + phrase.bars();
    if (distance >= sums.length || start < 0 || end + distance > bars) {
      return 0;
    }
    return (sums[distance][end] - sums[distance][start]) / phrase.bars();
  }

  /** The likeness of a phrase to its closest repeat that does not overlap it. */
  double closest(BarSpan phrase) {
    double best = 0;
    for (int lag = Math.max(phrase.bars(), PROBE_BARS); lag < sums.length; lag++) {
      best = Math.max(best, Math.max(likeness(phrase, lag), likeness(phrase, -lag)));
    }
    return best;
  }
}
