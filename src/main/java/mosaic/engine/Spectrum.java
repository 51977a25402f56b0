package mosaic.engine;

/**
 * The spectrum of one stereo window. The left channel is the real part of one complex FFT and the
 * right is the imaginary part, so bin {@code k} and its mirror together hold both channels.
 */
final class Spectrum {
  static final int SIZE = 4096;
  static final int BINS = SIZE / 2;

  /** Real and imaginary parts in turn. */
  final float[] data = new float[2 * SIZE];

  /** The index in {@link #data} of a bin's mirror. */
  static int mirror(int bin) {
    return 2 * ((SIZE - bin) % SIZE);
  }

  /** Writes each bin's power, summed over the channels. */
  void power(float[] target) {
    for (int bin = 0; bin < BINS; bin++) {
      int up = 2 * bin;
      int down = mirror(bin);
      target[bin] =
          data[up] * data[up]
              + data[up + 1] * data[up + 1]
              + data[down] * data[down]
              + data[down + 1] * data[down + 1];
    }
  }

  /** The part of a bin's {@link #power} that is in the difference between the channels. */
  float sidePower(int bin) {
    int up = 2 * bin;
    int down = mirror(bin);
    float real = data[up] + data[down] - data[up + 1] - data[down + 1];
    float imaginary = data[up + 1] - data[down + 1] + data[up] - data[down];
    return (real * real + imaginary * imaginary) / 4;
  }

  /** Multiplies each bin by a gain, in both channels. */
  void scale(float[] gains) {
    for (int bin = 0; bin < SIZE; bin++) {
      float gain = gains[Math.min(BINS - 1, Math.min(bin, SIZE - bin))];
      data[2 * bin] *= gain;
      data[2 * bin + 1] *= gain;
    }
  }
}
