package mosaic.analysis.network;

/**
 * The loops in which the networks spend their time. HotSpot turns them into vector instructions
 * only while they stay small and use one index for all their arrays.
 */
final class Kernels {
  private static final int ROWS_AT_ONCE = 4;

  private Kernels() {}

  /** Adds {@code weights[i] * rows[i]} to the sum, for each of the rows. */
  static void addAll(float[] sum, float[][] rows, float[] weights) {
    int row = 0;
    for (; row + ROWS_AT_ONCE <= rows.length; row += ROWS_AT_ONCE) {
      addFour(sum, rows, weights, row);
    }
    for (; row < rows.length; row++) {
      add(sum, rows[row], weights[row]);
    }
  }

  static void add(float[] sum, float[] row, float weight) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * row[i];
    }
  }

  /** Raises each value to at least its counterpart. */
  static void raise(float[] values, float[] floor) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.max(values[i], floor[i]);
    }
  }

  /** Loads and stores the sum once for four rows, which is what bounds the speed. */
  private static void addFour(float[] sum, float[][] rows, float[] weights, int first) {
    float[] a = rows[first];
    float[] b = rows[first + 1];
    float[] c = rows[first + 2];
    float[] d = rows[first + 3];
    float wa = weights[first];
    float wb = weights[first + 1];
    float wc = weights[first + 2];
    float wd = weights[first + 3];
    for (int i = 0; i < sum.length; i++) {
      sum[i] += (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
    }
  }
}
