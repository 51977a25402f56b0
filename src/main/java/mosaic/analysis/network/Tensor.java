package mosaic.analysis.network;

/** Values by channel, band and frame. Time is the inner axis, so every inner loop runs along it. */
final class Tensor {
  private final float[][] rows;
  private final int bands;

  /** Wraps rows that go through all bands of the first channel, then of the second, and so on. */
  Tensor(float[][] rows, int bands) {
    this.rows = rows;
    this.bands = bands;
  }

  float[][] rows() {
    return rows;
  }

  float[] row(int channel, int band) {
    return rows[channel * bands + band];
  }

  int channels() {
    return rows.length / bands;
  }

  int bands() {
    return bands;
  }

  int frames() {
    return rows[0].length;
  }
}
