package mosaic.audio.spectrum;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * The Fourier transform of {@link StereoSpectrum#SIZE} complex points, for one thread at a time. It
 * takes three of Stockham's stages, of radix 16. Each lays the points out as 16 rows and transforms
 * all the columns at once, so its loops run along whole rows and the compiler turns them into
 * vector instructions. TarsosDSP's transform, which is scalar, would take most of the stretcher's
 * time.
 */
public final class Fft {
  private static final int ROWS = 16;
  private static final int COLUMNS = StereoSpectrum.SIZE / ROWS;
  private static final float[] STEP_COS = table(Math::cos, step -> (double) step / ROWS);
  private static final float[] STEP_SIN = table(Math::sin, step -> (double) step / ROWS);
  private static final Twiddles[] FIRST = Twiddles.forStride(1);
  private static final Twiddles[] SECOND = Twiddles.forStride(ROWS);

  private final float[][] real = new float[ROWS][COLUMNS];
  private final float[][] imaginary = new float[ROWS][COLUMNS];

  /** The turns that one row takes between two stages. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  private record Twiddles(float[] cos, float[] sin) {
    static Twiddles[] forStride(int stride) {
      var rows = new Twiddles[ROWS];
      Arrays.setAll(
          rows,
          row -> {
            IntToDoubleFunction turns =
                column -> (double) row * (column - column % stride) / StereoSpectrum.SIZE;
            return new Twiddles(table(Math::cos, turns), table(Math::sin, turns));
          });
      return rows;
    }
  }

  public void forward(float[] re, float[] im) {
    transformColumns(re, im);
    for (int row = 0; row < ROWS; row++) {
      multiply(real[row], imaginary[row], FIRST[row].cos, FIRST[row].sin);
      spread(real[row], re, row);
      spread(imaginary[row], im, row);
    }
    transformColumns(re, im);
    for (int row = 0; row < ROWS; row++) {
      multiply(real[row], imaginary[row], SECOND[row].cos, SECOND[row].sin);
      spreadRuns(real[row], re, row, ROWS);
      spreadRuns(imaginary[row], im, row, ROWS);
    }
    transformColumns(re, im);
    for (int row = 0; row < ROWS; row++) {
      spreadRuns(real[row], re, row, COLUMNS);
      spreadRuns(imaginary[row], im, row, COLUMNS);
    }
  }

  /** Unscaled: the result is {@link StereoSpectrum#SIZE} times too large. */
  @SuppressWarnings("ArgumentSelectionDefectChecker") // Swapping the parts is what inverts it.
  void inverse(float[] re, float[] im) {
    forward(im, re);
  }

  private void transformColumns(float[] re, float[] im) {
    for (int row = 0; row < ROWS; row++) {
      int bitsReversed = Integer.reverse(row) >>> Integer.numberOfLeadingZeros(ROWS - 1);
      System.arraycopy(re, row * COLUMNS, real[bitsReversed], 0, COLUMNS);
      System.arraycopy(im, row * COLUMNS, imaginary[bitsReversed], 0, COLUMNS);
    }
    for (int span = 1; span < ROWS; span *= 2) {
      for (int row = 0; row < ROWS; row = (row + span + 1) & ~span) {
        int step = ROWS / 2 / span * (row & (span - 1));
        butterflies(
            real[row],
            imaginary[row],
            real[row + span],
            imaginary[row + span],
            STEP_COS[step],
            STEP_SIN[step]);
      }
    }
  }

  /** Each value is read once: with a second read, Java 17 leaves the loop scalar. */
  private static void butterflies(
      float[] re, float[] im, float[] otherRe, float[] otherIm, float cos, float sin) {
    for (int i = 0; i < re.length; i++) {
      float farRe = otherRe[i];
      float farIm = otherIm[i];
      float turnedRe = farRe * cos - farIm * sin;
      float turnedIm = farRe * sin + farIm * cos;
      float ownRe = re[i];
      float ownIm = im[i];
      re[i] = ownRe + turnedRe;
      im[i] = ownIm + turnedIm;
      otherRe[i] = ownRe - turnedRe;
      otherIm[i] = ownIm - turnedIm;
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

  /** Deals a row out to every sixteenth place. */
  private static void spread(float[] values, float[] target, int row) {
    for (int i = 0; i < COLUMNS; i++) {
      target[i * ROWS + row] = values[i];
    }
  }

  private static void spreadRuns(float[] values, float[] target, int row, int run) {
    for (int start = 0; start < COLUMNS; start += run) {
      System.arraycopy(values, start, target, start * ROWS + row * run, run);
    }
  }

  /** The cosines or sines of angles that are given in clockwise turns. */
  private static float[] table(DoubleUnaryOperator part, IntToDoubleFunction turns) {
    float[] row = new float[COLUMNS];
    for (int i = 0; i < COLUMNS; i++) {
      row[i] = (float) part.applyAsDouble(-2 * Math.PI * turns.applyAsDouble(i));
    }
    return row;
  }
}
