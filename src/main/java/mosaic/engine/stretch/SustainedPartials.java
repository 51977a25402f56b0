package mosaic.engine.stretch;

import java.util.function.IntPredicate;
import java.util.function.LongFunction;
import mosaic.audio.spectrum.StereoSpectrum;

/** Tests whether a bin belongs to a note that is sustained through a transient. */
final class SustainedPartials implements IntPredicate {
  /** A held note gains less than this factor in power at the attack. */
  private static final float MOST_RISE = 3;

  /** Below about 1 kHz notes lie too close together to stand out, so steadiness is enough. */
  private static final int CROWDED_BINS = 96;

  /** Above that, a note stands this far over the valleys near it; noise seldom does. */
  private static final float LEAST_PROMINENCE = 5;

  private static final int NEAR_BINS = 3;
  private static final int FAR_BINS = 6;

  private final float[] before;
  private final float[] after;

  /** Compares the window that ends at the attack with one that holds it, by their bins' power. */
  SustainedPartials(LongFunction<float[]> powerAt, long attack) {
    before = powerAt.apply(attack - StereoSpectrum.SIZE * 3 / 8);
    after = powerAt.apply(attack + StereoSpectrum.SIZE / 8);
  }

  @Override
  public boolean test(int bin) {
    if (after[bin] > MOST_RISE * before[bin]) {
      return false;
    }
    return bin < CROWDED_BINS || (standsOut(before, bin) && standsOut(after, bin));
  }

  private static boolean standsOut(float[] power, int bin) {
    float below = 0;
    float above = 0;
    for (int distance = NEAR_BINS; distance <= FAR_BINS; distance++) {
      below += power[bin - distance];
      above += power[Math.min(bin + distance, StereoSpectrum.BINS - 1)];
    }
    return power[bin] > LEAST_PROMINENCE * Math.min(below, above) / (FAR_BINS - NEAR_BINS + 1);
  }
}
