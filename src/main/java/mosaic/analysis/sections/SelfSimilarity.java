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

  /** By lag, the running sum of each bar's similarity to the bar that much later. */
  private final float[][] sums;

  private final double typical;

  SelfSimilarity(BarVectors notes) {
    bars = notes.bars();
    sums = new float[Math.min(bars, FARTHEST_BARS + 1)][];
    for (int lag = 0; lag < sums.length; lag++) {
      sums[lag] = new float[bars - lag + 1];
      for (int bar = 0; bar + lag < bars; bar++) {
        sums[lag][bar + 1] = sums[lag][bar] + notes.similarity(bar, bar + lag);
      }
    }
    double[] best = new double[Math.max(1, bars - PROBE_BARS + 1)];
    Arrays.setAll(best, bar -> closest(new BarSpan(bar, bar + PROBE_BARS)));
    typical = Math.max(LEAST_TYPICAL, Series.quantile(best, REPEATED_QUANTILE));
  }

  int bars() {
    return bars;
  }

  /**
   * The similarity of a true repeat in this song: near 1 for programmed music, far less for a live
   * band.
   */
  double typical() {
    return typical;
  }

  /** The mean similarity of a segment to the bars {@code lag} later; 0 where there are none. */
  double similarity(BarSpan segment, int lag) {
    int distance = Math.abs(lag);
    int start = segment.start() + Math.min(0, lag);
    int end = start + segment.bars();
    if (distance >= sums.length || start < 0 || end + distance > bars) {
      return 0;
    }
    return (sums[distance][end] - sums[distance][start]) / segment.bars();
  }

  /** The similarity of a segment to its closest repeat that does not overlap it. */
  double closest(BarSpan segment) {
    double best = 0;
    for (int lag = Math.max(segment.bars(), PROBE_BARS); lag < sums.length; lag++) {
      best = Math.max(best, Math.max(similarity(segment, lag), similarity(segment, -lag)));
    }
    return best;
  }
}
