package mosaic.audio.spectrum;

/**
 * The spectrum of one stereo window. The left channel is the real part of one complex FFT and the
 * right is the imaginary part, so bin {@code k} and its mirror together hold both channels.
 */
public final class StereoSpectrum {
  public static final int SIZE = 4096;
  public static final int BINS = SIZE / 2;

  public final float[] re = new float[SIZE];
  public final float[] im = new float[SIZE];

  public static int mirror(int bin) {
    return -bin & (SIZE - 1);
  }

  /** Writes each bin's power, summed over the channels. */
  public void power(float[] target) {
    target[0] = 2 * (re[0] * re[0] + im[0] * im[0]);
    for (int up = 1; up < BINS; up++) {
      int down = SIZE - up;
      target[up] = re[up] * re[up] + im[up] * im[up] + re[down] * re[down] + im[down] * im[down];
    }
  }

  /** The part of a bin's {@link #power} that is in the difference between the channels. */
  public float sidePower(int up) {
    int down = mirror(up);
    float real = re[up] + re[down] - im[up] - im[down];
    float imaginary = im[up] - im[down] + re[up] - re[down];
    return (real * real + imaginary * imaginary) / 4;
  }

  /** Becomes another spectrum, or this one, with each bin multiplied by a gain in both channels. */
  public void setScaled(StereoSpectrum source, float[] gains) {
    for (int bin = 0; bin < BINS; bin++) {
      re[bin] = source.re[bin] * gains[bin];
      im[bin] = source.im[bin] * gains[bin];
    }
    for (int bin = BINS; bin < SIZE; bin++) {
      float gain = gains[Math.min(BINS - 1, SIZE - bin)];
      re[bin] = source.re[bin] * gain;
      im[bin] = source.im[bin] * gain;
    }
  }
}
