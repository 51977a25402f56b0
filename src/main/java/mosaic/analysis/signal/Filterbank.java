package mosaic.analysis.signal;

import java.util.function.IntToDoubleFunction;

/** Overlapping triangular filters that gather the bins of a spectrum into bands. */
final class Filterbank {
  private final int[] firstBins;
  private final float[][] weights;

  /**
   * Builds filters that reach from each band's centre to its neighbours', or a bin at the least.
   *
   * @param centreHertz the centre of each band, also asked for one band beyond either end
   */
  Filterbank(int bands, IntToDoubleFunction centreHertz, double hertzPerBin) {
    firstBins = new int[bands];
    weights = new float[bands][];
    for (int band = 0; band < bands; band++) {
      double centre = centreHertz.applyAsDouble(band) / hertzPerBin;
      double below = Math.max(1, centre - centreHertz.applyAsDouble(band - 1) / hertzPerBin);
      double above = Math.max(1, centreHertz.applyAsDouble(band + 1) / hertzPerBin - centre);
      firstBins[band] = (int) Math.ceil(centre - below);
      weights[band] = new float[(int) (centre + above) - firstBins[band] + 1];
      for (int i = 0; i < weights[band].length; i++) {
        double offset = firstBins[band] + i - centre;
        weights[band][i] = (float) (1 - Math.abs(offset) / (offset < 0 ? below : above));
      }
    }
  }

  /** Writes the magnitude in each band to {@code bands[band][frame]}. */
  void gather(float[] power, float[][] bands, int frame) {
    for (int band = 0; band < weights.length; band++) {
      float[] filter = weights[band];
      int first = firstBins[band];
      float sum = 0;
      for (int i = 0; i < filter.length; i++) {
        sum += filter[i] * power[first + i];
      }
      // A damaged sample in a file of floats costs only the frames that hold it.
      bands[band][frame] = Float.isFinite(sum) ? (float) Math.sqrt(sum) : 0;
    }
  }
}
