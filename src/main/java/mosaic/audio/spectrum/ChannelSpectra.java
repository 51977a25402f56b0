package mosaic.audio.spectrum;

/** The two channels of a {@link StereoSpectrum} apart, each from 0 Hz to the Nyquist frequency. */
public final class ChannelSpectra {
  public static final int BINS = StereoSpectrum.BINS + 1;

  /** By channel and bin. */
  public final float[][] re = new float[2][BINS];

  public final float[][] im = new float[2][BINS];

  public void unpack(StereoSpectrum packed) {
    for (int bin = 0; bin < BINS; bin++) {
      int mirror = StereoSpectrum.mirror(bin);
      re[0][bin] = (packed.re[bin] + packed.re[mirror]) / 2;
      im[0][bin] = (packed.im[bin] - packed.im[mirror]) / 2;
      re[1][bin] = (packed.im[bin] + packed.im[mirror]) / 2;
      im[1][bin] = (packed.re[mirror] - packed.re[bin]) / 2;
    }
  }

  /** Real sound has no imaginary part in its first and last bins, so any there is dropped. */
  public void pack(StereoSpectrum packed) {
    for (int bin = 0; bin < BINS; bin++) {
      int mirror = StereoSpectrum.mirror(bin);
      float leftIm = bin == mirror ? 0 : im[0][bin];
      float rightIm = bin == mirror ? 0 : im[1][bin];
      packed.re[bin] = re[0][bin] - rightIm;
      packed.im[bin] = re[1][bin] + leftIm;
      packed.re[mirror] = re[0][bin] + rightIm;
      packed.im[mirror] = re[1][bin] - leftIm;
    }
  }
}
