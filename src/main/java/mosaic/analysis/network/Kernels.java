package mosaic.analysis.network;

/**
 * The loops in which the networks spend their time. HotSpot turns them into vector instructions
 * only while they stay small and use one index for all their arrays.
 */
final class Kernels {
  private static final int ROWS_AT_ONCE = 4;

  /** Four rows of this many floats stay in the first-level cache while every sum visits them. */
  private static final int BLOCK = 2_400;

  private Kernels() {}

  /** Adds {@code weights[s][r] * rows[r]} to {@code sums[s]}, for each sum and each row. */
  static void multiply(float[][] weights, float[][] rows, float[][] sums) {
    int frames = rows[0].length;
    int blocks = (frames + BLOCK - 1) / BLOCK;
    int grouped = rows.length - rows.length % ROWS_AT_ONCE;
    for (int block = 0; block < blocks; block++) {
      int from = frames * block / blocks;
      int to = frames * (block + 1) / blocks;
      for (int row = 0; row < grouped; row += ROWS_AT_ONCE) {
        for (int sum = 0; sum < sums.length; sum++) {
          addFour(sums[sum], rows, weights[sum], row, from, to);
        }
      }
    }
    for (int row = grouped; row < rows.length; row++) {
      for (int sum = 0; sum < sums.length; sum++) {
        add(sums[sum], rows[row], weights[sum][row]);
      }
    }
  }

  static void add(float[] sum, float[] row, float weight) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * row[i];
    }
  }

  /** Writes the greater of each two values to the result, which may be one of the rows. */
  static void max(float[] one, float[] other, float[] result) {
    for (int i = 0; i < result.length; i++) {
      result[i] = Math.max(one[i], other[i]);
    }
  }

  /** Loads and stores the sum once for four rows, which is what bounds the speed. */
  private static void addFour(
      float[] sum, float[][] rows, float[] weights, int first, int from, int to) {
    float[] a = rows[first];
    float[] b = rows[first + 1];
    float[] c = rows[first + 2];
    float[] d = rows[first + 3];
    float wa = weights[first];
    float wb = weights[first + 1];
    float wc = weights[first + 2];
    float wd = weights[first + 3];
    for (int i = from; i < to; i++) {
      sum[i] += (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
    }
  }
}
