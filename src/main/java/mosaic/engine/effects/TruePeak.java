package mosaic.engine.effects;

import java.util.stream.IntStream;

/** The peaks between samples, by interpolating to four times the rate as ITU-R BS.1770 does. */
final class TruePeak {
  /** How many samples on either side of a stretch are needed. */
  static final int REACH = 12;

  private static final int OVERSAMPLING = 4;
  private static final float[][] KERNELS =
      IntStream.range(1, OVERSAMPLING).mapToObj(TruePeak::kernel).toArray(float[][]::new);

  /** Music never rises between two samples to more than twice the larger of them. */
  private static final float MOST_OVERSHOOT = 2;

  private TruePeak() {}

  /** The largest magnitude in a stretch, or {@code floor} if that is larger. */
  static float of(float[] samples, int from, int to, float floor) {
    float peak = floor;
    for (int i = from; i < to; i++) {
      float near = Math.abs(samples[i]);
      if (near * MOST_OVERSHOOT > peak || Math.abs(samples[i + 1]) * MOST_OVERSHOOT > peak) {
        peak = Math.max(peak, Math.max(near, after(samples, i)));
      }
    }
    return peak;
  }

  private static float after(float[] samples, int index) {
    float quarter = 0;
    float half = 0;
    float threeQuarters = 0;
    for (int tap = 0; tap < 2 * REACH; tap++) {
      float sample = samples[index - REACH + 1 + tap];
      quarter += KERNELS[0][tap] * sample;
      half += KERNELS[1][tap] * sample;
      threeQuarters += KERNELS[2][tap] * sample;
    }
    return Math.max(Math.abs(half), Math.max(Math.abs(quarter), Math.abs(threeQuarters)));
  }

  /** A Hann-windowed sinc. */
  private static float[] kernel(int phase) {
    float[] taps = new float[2 * REACH];
    for (int tap = 0; tap < taps.length; tap++) {
      double x = Math.PI * (tap - REACH + 1 - (double) phase / OVERSAMPLING);
      taps[tap] = (float) (Math.sin(x) / x * (0.5 + 0.5 * Math.cos(x / REACH)));
    }
    return taps;
  }
}
