package mosaic.analysis.sections;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mosaic.analysis.signal.FeatureFrames;
import mosaic.analysis.signal.Series;
import mosaic.analysis.singing.SingingActivations;
import mosaic.music.Singing;
import mosaic.music.Span;

/**
 * What the voice does in each bar: how much is sung, and how closely the same singing comes again.
 * Two verses share a tune, but only a chorus repeats its syllables and vowels too.
 */
final class VoiceFeatures {
  /** The unit of comparison is half a bar, since a bar of two beats may lie between repeats. */
  private static final int STEPS_PER_BAR = 2;

  private static final int SLOTS_PER_STEP = 8;

  /** Slow changes of the voice's spectrum say little about the words, and are taken out. */
  private static final int TREND_FRAMES = SingingActivations.FRAMES_PER_SECOND / 2;

  /** So is this share of its overall level, which leaves more weight to the vowels. */
  private static final float LEVEL_SHARE = 0.7f;

  /** About one line of lyrics. */
  private static final double COMPARED_SECONDS = 7;

  /** Keeps a nearly silent voice from being similar to anything, as a share of the mean energy. */
  private static final double ENERGY_FLOOR = 0.2;

  private static final double LEAST_SUNG_SHARE = 0.25;

  private final int steps;
  private final double[] sung;
  private final double[] repetition;

  /** By lag, the running sum of each step's product with the step that much later. */
  private final double[][] sums;

  VoiceFeatures(SingingActivations activations, Singing singing, List<BarHarmony> song) {
    int bars = song.size();
    steps = STEPS_PER_BAR * bars;
    sung =
        song.stream()
            .mapToDouble(bar -> singing.shareOf(new Span(bar.start(), bar.end())))
            .toArray();
    var patterns =
        new FeatureFrames(
            articulation(activations.envelope()), SingingActivations.FRAMES_PER_SECOND);
    float[][] byStep = new float[steps][];
    for (int step = 0; step < steps; step++) {
      BarHarmony bar = song.get(step / STEPS_PER_BAR);
      double length = (bar.end() - bar.start()) / STEPS_PER_BAR;
      double start = bar.start() + step % STEPS_PER_BAR * length;
      byStep[step] = patterns.means(start, start + length, SLOTS_PER_STEP);
    }
    var vectors = new BarVectors(byStep);
    sums = new double[Math.min(steps, STEPS_PER_BAR * SelfSimilarity.FARTHEST_BARS + 1)][];
    for (int lag = 0; lag < sums.length; lag++) {
      sums[lag] = new double[steps - lag + 1];
      for (int step = 0; step + lag < steps; step++) {
        sums[lag][step + 1] = sums[lag][step] + vectors.product(step, step + lag);
      }
    }
    double barSeconds = (song.get(bars - 1).end() - song.get(0).start()) / bars;
    int compared = Math.max(2, (int) Math.round(COMPARED_SECONDS / barSeconds));
    repetition =
        IntStream.range(0, bars).mapToDouble(bar -> closestAround(bar, compared)).toArray();
  }

  /** The share of some bars that is sung. */
  double sungShare(BarSpan span) {
    return Arrays.stream(sung, span.start(), span.end()).average().orElse(0);
  }

  boolean isSung(BarSpan span) {
    return sungShare(span) >= LEAST_SUNG_SHARE;
  }

  /** How closely the singing in some bars comes again elsewhere, up to 1. */
  double repetition(BarSpan span) {
    double weighted =
        IntStream.range(span.start(), span.end())
            .mapToDouble(bar -> sung[bar] * repetition[bar])
            .sum();
    return weighted == 0 ? 0 : weighted / (sungShare(span) * span.bars());
  }

  /** The correlation of the singing in some bars with that about {@code lag} bars later. */
  double similarity(BarSpan span, int lag) {
    return Math.max(
        correlation(span, STEPS_PER_BAR * lag), correlation(span, STEPS_PER_BAR * lag + 1));
  }

  private double correlation(BarSpan span, int lagSteps) {
    int length = STEPS_PER_BAR * span.bars();
    int start = Math.max(STEPS_PER_BAR * span.start(), -lagSteps);
    int count = Math.min(STEPS_PER_BAR * span.end(), steps - lagSteps) - start;
    if (Math.abs(lagSteps) >= sums.length || 2 * count <= length) {
      return 0;
    }
    double floor = ENERGY_FLOOR * length * sums[0][steps] / steps;
    double product = sum(Math.abs(lagSteps), start + Math.min(0, lagSteps), count);
    double energies = sum(0, start, count) * sum(0, start + lagSteps, count);
    return product / Math.sqrt(energies + floor * floor + Double.MIN_NORMAL);
  }

  private double closestAround(int bar, int length) {
    int start = Math.max(0, Math.min(bar - length / 2, sung.length - length));
    var around = new BarSpan(start, Math.min(sung.length, start + length));
    double best = 0;
    for (int lag = length * 3 / 2; lag <= sums.length / STEPS_PER_BAR; lag++) {
      best = Math.max(best, Math.max(similarity(around, lag), similarity(around, -lag)));
    }
    return best;
  }

  private double sum(int lag, int start, int count) {
    return sums[lag][start + count] - sums[lag][start];
  }

  private static float[][] articulation(float[][] envelope) {
    float[] level = new float[envelope[0].length];
    Arrays.stream(envelope).forEach(band -> Series.add(level, band));
    float[][] rows = new float[envelope.length][level.length];
    for (int band = 0; band < rows.length; band++) {
      for (int frame = 0; frame < level.length; frame++) {
        rows[band][frame] = envelope[band][frame] - LEVEL_SHARE * level[frame] / rows.length;
      }
      float[] trend = Series.movingMean(rows[band], TREND_FRAMES);
      for (int frame = 0; frame < level.length; frame++) {
        rows[band][frame] -= trend[frame];
      }
    }
    return rows;
  }
}
