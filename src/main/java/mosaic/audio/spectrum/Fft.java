package mosaic.audio.spectrum;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A complex fast Fourier transform whose size is a power of two. It is not thread-safe.
 *
 * <p>It runs Stockham stages of radix 16. Each stage lays the points out as rows and transforms all
 * columns at once, so the loops run along whole rows and HotSpot vectorises them. TarsosDSP's
 * scalar transform would take most of the phase vocoder's time.
 */
public final class Fft {
  private static final int RADIX = 16;
  private static final Twiddles WITHIN_COLUMN = Twiddles.of(RADIX, step -> (double) step / RADIX);

  /** By size: for each stage but the last, the twiddle factors of each row. */
  private static final LoadingCache<Integer, List<Twiddles[]>> PLANS =
      Caffeine.newBuilder().weakValues().build(Fft::plan);

  private final List<Twiddles[]> plan;
  private final Rows rows;
  private final Rows lastRows;

  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  private record Twiddles(float[] cos, float[] sin) {
    /** Takes each angle as a clockwise fraction of the circle. */
    static Twiddles of(int count, IntToDoubleFunction turns) {
      return new Twiddles(table(count, Math::cos, turns), table(count, Math::sin, turns));
    }

    private static float[] table(int count, DoubleUnaryOperator part, IntToDoubleFunction turns) {
      float[] row = new float[count];
      for (int i = 0; i < count; i++) {
        row[i] = (float) part.applyAsDouble(-2 * Math.PI * turns.applyAsDouble(i));
      }
      return row;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Rows(float[][] re, float[][] im) {
    Rows(int count, int size) {
      this(new float[count][size / count], new float[count][size / count]);
    }
  }

  public Fft(int size) {
    if (Integer.bitCount(size) != 1 || size < 2) {
      throw new IllegalArgumentException("the size must be a power of two, not " + size);
    }
    plan = PLANS.get(size);
    int lastRadix = size >> (4 * plan.size());
    lastRows = new Rows(lastRadix, size);
    rows = lastRadix == RADIX || plan.isEmpty() ? lastRows : new Rows(RADIX, size);
  }

  /** Transforms in place. */
  public void forward(float[] re, float[] im) {
    int stride = 1;
    for (Twiddles[] stage : plan) {
      transformColumns(re, im, rows);
      for (int row = 0; row < RADIX; row++) {
        multiply(rows.re[row], rows.im[row], stage[row].cos, stage[row].sin);
        interleave(rows.re[row], re, row, stride);
        interleave(rows.im[row], im, row, stride);
      }
      stride *= RADIX;
    }
    transformColumns(re, im, lastRows);
    for (int row = 0; row < lastRows.re.length; row++) {
      System.arraycopy(lastRows.re[row], 0, re, row * stride, stride);
      System.arraycopy(lastRows.im[row], 0, im, row * stride, stride);
    }
  }

  /** Unscaled: the result must be divided by the size. */
  @SuppressWarnings("ArgumentSelectionDefectChecker") // Swapping the parts is what inverts it.
  public void inverse(float[] re, float[] im) {
    forward(im, re);
  }

  private static List<Twiddles[]> plan(int size) {
    return IntStream.iterate(1, stride -> stride * RADIX < size, stride -> stride * RADIX)
        .mapToObj(stride -> IntStream.range(0, RADIX).mapToObj(row -> twiddles(size, stride, row)))
        .map(stage -> stage.toArray(Twiddles[]::new))
        .toList();
  }

  private static Twiddles twiddles(int size, int stride, int row) {
    return Twiddles.of(size / RADIX, column -> (double) row * (column - column % stride) / size);
  }

  private static void transformColumns(float[] re, float[] im, Rows rows) {
    int count = rows.re.length;
    int columns = rows.re[0].length;
    for (int row = 0; row < count; row++) {
      int bitsReversed = Integer.reverse(row) >>> Integer.numberOfLeadingZeros(count - 1);
      System.arraycopy(re, row * columns, rows.re[bitsReversed], 0, columns);
      System.arraycopy(im, row * columns, rows.im[bitsReversed], 0, columns);
    }
    for (int span = 1; span < count; span *= 2) {
      for (int row = 0; row < count; row = (row + span + 1) & ~span) {
        int step = RADIX / 2 / span * (row & (span - 1));
        butterflies(
            rows.re[row],
            rows.im[row],
            rows.re[row + span],
            rows.im[row + span],
            WITHIN_COLUMN.cos[step],
            WITHIN_COLUMN.sin[step]);
      }
    }
  }

  /** Each value is read once: with a second read, Java 17 leaves the loop scalar. */
  private static void butterflies(
      float[] re, float[] im, float[] otherRe, float[] otherIm, float cos, float sin) {
    for (int i = 0; i < re.length; i++) {
      float farRe = otherRe[i];
      float farIm = otherIm[i];
      float rotatedRe = farRe * cos - farIm * sin;
      float rotatedIm = farRe * sin + farIm * cos;
      float ownRe = re[i];
      float ownIm = im[i];
      re[i] = ownRe + rotatedRe;
      im[i] = ownIm + rotatedIm;
      otherRe[i] = ownRe - rotatedRe;
      otherIm[i] = ownIm - rotatedIm;
    }
  }

  private static void multiply(float[] re, float[] im, float[] cos, float[] sin) {
    for (int i = 0; i < re.length; i++) {
      float ownRe = re[i];
      float ownIm = im[i];
      float ownCos = cos[i];
      float ownSin = sin[i];
      re[i] = ownRe * ownCos - ownIm * ownSin;
      im[i] = ownRe * ownSin + ownIm * ownCos;
    }
  }

  /** Copies a row, in runs of {@code run} points, to every sixteenth run of the target. */
  private static void interleave(float[] values, float[] target, int row, int run) {
    if (run == 1) {
      for (int i = 0; i < values.length; i++) {
        target[i * RADIX + row] = values[i];
      }
      return;
    }
    for (int start = 0; start < values.length; start += run) {
      System.arraycopy(values, start, target, start * RADIX + row * run, run);
    }
  }
}
