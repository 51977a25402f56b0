package mosaic.analysis.signal;

import java.util.Arrays;

/** Puts magnitudes on a logarithmic scale that does not depend on the level of the file. */
final class LogCompression {
  /** Frames 40 dB under the loudest are pauses, and are left out of the song's level. */
  private static final float PAUSE = 0.01f;

  private static final double REFERENCE_QUANTILE = 0.7;

  private LogCompression() {}

  /**
   * Replaces each magnitude by {@code log(1 + gain * magnitude / reference)}, where the reference
   * is the mean magnitude of a fairly loud frame.
   */
  static void apply(float[][] bands, float gain) {
    float reference = reference(bands);
    float scale = reference > 0 ? gain / reference : 0;
    for (float[] band : bands) {
      for (int frame = 0; frame < band.length; frame++) {
        band[frame] = (float) Math.log(1 + scale * band[frame]);
      }
    }
  }

  private static float reference(float[][] bands) {
    float[] sums = new float[bands[0].length];
    for (float[] band : bands) {
      Series.add(sums, band);
    }
    Arrays.sort(sums);
    int pauses = 0;
    while (sums[pauses] < PAUSE * sums[sums.length - 1]) {
      pauses++;
    }
    return sums[pauses + (int) (REFERENCE_QUANTILE * (sums.length - pauses))] / bands.length;
  }
}
