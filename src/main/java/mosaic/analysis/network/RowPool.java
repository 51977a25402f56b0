package mosaic.analysis.network;

import java.util.ArrayDeque;
import java.util.Arrays;

/**
 * Lends out rows of one length during one run of a network. Reusing them keeps the work in the
 * cache; allocating them afresh would take as long as the arithmetic.
 */
final class RowPool {
  private final ArrayDeque<float[]> free = new ArrayDeque<>();
  private final float[] zeros;

  RowPool(int frames) {
    zeros = new float[frames];
  }

  /** A row of zeros, not to be changed or given back. */
  float[] zeros() {
    return zeros;
  }

  /** A tensor whose values are left over from earlier use. */
  Tensor borrow(int channels, int bands) {
    float[][] rows = new float[channels * bands][];
    Arrays.setAll(rows, row -> free.isEmpty() ? new float[zeros.length] : free.pop());
    return new Tensor(rows, bands);
  }

  /** A copy of the frames from {@code start} on, with zeros for those beyond either end. */
  Tensor copy(Tensor source, int start) {
    Tensor copy = borrow(source.channels(), source.bands());
    int first = Math.min(zeros.length, Math.max(0, -start));
    int end = Math.max(first, Math.min(zeros.length, source.frames() - start));
    for (int i = 0; i < copy.rows().length; i++) {
      float[] row = copy.rows()[i];
      Arrays.fill(row, 0, first, 0);
      System.arraycopy(source.rows()[i], end > first ? start + first : 0, row, first, end - first);
      Arrays.fill(row, end, row.length, 0);
    }
    return copy;
  }

  void giveBack(Tensor tensor) {
    for (float[] row : tensor.rows()) {
      free.push(row);
    }
  }
}
