package mosaic.analysis.network;

import java.util.Arrays;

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

  int bands() {
    return bands;
  }

  int frames() {
    return rows[0].length;
  }

  /** A copy of some frames, with zeros for those that lie beyond either end. */
  Tensor slice(int from, int to) {
    float[][] slices = new float[rows.length][];
    int first = Math.max(0, from);
    int count = Math.min(to, frames()) - first;
    Arrays.setAll(slices, row -> new float[to - from]);
    for (int row = 0; row < rows.length && count > 0; row++) {
      System.arraycopy(rows[row], first, slices[row], first - from, count);
    }
    return new Tensor(slices, bands);
  }
}
