package mosaic.separation.estimate;

import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * Medians of many short lists at once. Whole rows are sorted against one another with no branches,
 * which the compiler turns into vector instructions.
 */
final class MedianFilter {
  private final float[][] rows;

  MedianFilter(int mostRows, int columns) {
    rows = new float[mostRows][columns];
  }

  /** Writes the median of each column of an odd number of rows. */
  void across(int count, IntFunction<float[]> source, float[] target) {
    for (int row = 0; row < count; row++) {
      System.arraycopy(source.apply(row), 0, rows[row], 0, target.length);
    }
    middle(count, target);
  }

  /** Writes the median of the odd number of values around each; beyond the ends they are 0. */
  void along(int count, float[] values, float[] target) {
    for (int row = 0; row < count; row++) {
      int shift = row - count / 2;
      int length = values.length - Math.abs(shift);
      Arrays.fill(rows[row], 0);
      System.arraycopy(values, Math.max(0, shift), rows[row], Math.max(0, -shift), length);
    }
    middle(count, target);
  }

  /** Sorts by Batcher's merge exchange. */
  private void middle(int count, float[] target) {
    for (int run = 1; run < count; run *= 2) {
      for (int gap = run; gap > 0; gap /= 2) {
        for (int low = 0; low + gap < count; low++) {
          boolean paired = gap == run ? (low & gap) == 0 : (low & gap) != 0;
          if (paired && low / (2 * run) == (low + gap) / (2 * run)) {
            order(rows[low], rows[low + gap]);
          }
        }
      }
    }
    System.arraycopy(rows[count / 2], 0, target, 0, target.length);
  }

  private static void order(float[] low, float[] high) {
    for (int i = 0; i < low.length; i++) {
      float one = low[i];
      float other = high[i];
      low[i] = Math.min(one, other);
      high[i] = Math.max(one, other);
    }
  }
}
