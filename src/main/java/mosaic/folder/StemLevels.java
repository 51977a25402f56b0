package mosaic.folder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import mosaic.audio.Samples;
import mosaic.audio.spectrum.Fft;

/** Measures, by least squares, how loud aligned stems are within their song. */
final class StemLevels {
  /** A second and a half. At most {@link #MOST_BLOCKS} are read, spread over the song. */
  private static final int BLOCK_FRAMES = 1 << 16;

  private static final int MOST_BLOCKS = 64;
  private static final int LOWEST_BIN = 64;
  private static final int ITERATIONS = 200;

  /** 30 dB under the song. A quieter stem is mostly leakage, which a fit would amplify. */
  private static final double LEAST_ENERGY = 1e-3;

  /** Stems that leave less of the song than this, -17 dB, are a complete set. */
  private static final double COMPLETE = 0.02;

  /** A complete set's gains are exact, so only rounding is left alone. */
  private static final double EXACT_TOLERANCE = 1.01;

  /** A separator's stem shares some sound with the rest, which biases a fit of it alone. */
  private static final double ROUGH_TOLERANCE = 1.3;

  private static final double MOST_GAIN = 4;

  /** What a subtraction may leave of a stem: -20 dB. True stems leave less, and remasters more. */
  private static final double MOST_LEFT_OF_STEM = 0.01;

  /** A separator's stems leak into each other anyway, so -10 dB of the result may be left. */
  private static final double MOST_LEFT_BY_SEPARATOR = 0.1;

  private StemLevels() {}

  /**
   * The gain that restores each stem's level; exactly 1 where there is no evidence of rescaling.
   *
   * @param stems that have no instrument in common
   */
  static double[] gains(Samples song, List<Samples> stems) {
    int count = stems.size();
    double[][] products = products(song, stems);
    double[] gains = new double[count];
    Arrays.fill(gains, 1);
    // Gauss-Seidel iteration on the normal equations, whose last column belongs to the song.
    for (int step = 0; step < ITERATIONS * count; step++) {
      int i = step % count;
      if (products[i][i] > LEAST_ENERGY * products[count][count]) {
        gains[i] += (products[i][count] - dot(gains, products[i])) / products[i][i];
      }
    }
    double left = products[count][count];
    for (int i = 0; i < count; i++) {
      left += gains[i] * (dot(gains, products[i]) - 2 * products[i][count]);
    }
    double tolerance = left < COMPLETE * products[count][count] ? EXACT_TOLERANCE : ROUGH_TOLERANCE;
    return Arrays.stream(gains)
        .map(gain -> isWithin(gain, MOST_GAIN) ? snapped(gain, tolerance) : 1)
        .toArray();
  }

  /**
   * The gain at which a stem cancels out of its song. It is empty for a stem from another master,
   * whose gain differs over time or between the bass and the treble.
   */
  static OptionalDouble cancellingGain(Samples song, Samples stem, boolean isSeparated) {
    double[][] products = products(song, List.of(stem));
    if (products[0][0] <= LEAST_ENERGY * products[1][1]) {
      return OptionalDouble.of(1);
    }
    double gain = products[0][1] / products[0][0];
    return isWithin(gain, MOST_GAIN) && cancels(song, stem, gain, isSeparated)
        ? OptionalDouble.of(snapped(gain, isSeparated ? ROUGH_TOLERANCE : EXACT_TOLERANCE))
        : OptionalDouble.empty();
  }

  /** Sums what remains of the stem in each block and each octave from 43 Hz up. */
  private static boolean cancels(Samples song, Samples stem, double gain, boolean isSeparated) {
    var fft = new Fft(BLOCK_FRAMES);
    var energy =
        new Object() {
          double ofStem;
          double ofResult;
          double left;
        };
    forEachBlock(
        song,
        List.of(stem),
        block -> {
          float[][] part = spectrum(fft, block[0]);
          float[][] whole = spectrum(fft, block[1]);
          for (int bin = LOWEST_BIN; bin < BLOCK_FRAMES / 2; bin *= 2) {
            double own = gain * gain * inOctave(part, part, bin);
            double shared = gain * inOctave(part, whole, bin);
            energy.ofStem += own;
            energy.ofResult += inOctave(whole, whole, bin) - 2 * shared + own;
            energy.left += own == 0 ? 0 : (shared - own) * (shared - own) / own;
          }
        });
    return energy.left <= MOST_LEFT_OF_STEM * energy.ofStem
        || (isSeparated && energy.left <= MOST_LEFT_BY_SEPARATOR * energy.ofResult);
  }

  /** The inner products of the stems and, in the last row and column, the song. */
  private static double[][] products(Samples song, List<Samples> stems) {
    double[][] products = new double[stems.size() + 1][stems.size() + 1];
    forEachBlock(
        song,
        stems,
        block -> {
          for (int i = 0; i < block.length; i++) {
            for (int j = 0; j <= i; j++) {
              products[i][j] += dot(block[i], block[j]);
              products[j][i] = products[i][j];
            }
          }
        });
    return products;
  }

  /** Passes one channel of each stem and then of the song, as far as all of them last. */
  private static void forEachBlock(Samples song, List<Samples> stems, Consumer<float[][]> action) {
    var sounds = new ArrayList<>(stems);
    sounds.add(song);
    long frames = sounds.stream().mapToLong(Samples::frames).min().orElseThrow();
    for (long start = 0; start < frames; start += Math.max(BLOCK_FRAMES, frames / MOST_BLOCKS)) {
      float[][] block = new float[sounds.size()][(int) Math.min(BLOCK_FRAMES, frames - start)];
      for (int channel = 0; channel < 2; channel++) {
        for (int i = 0; i < block.length; i++) {
          sounds.get(i).read(channel, start, block[i]);
        }
        action.accept(block);
      }
    }
  }

  private static double snapped(double gain, double tolerance) {
    return isWithin(gain, tolerance) ? Math.signum(gain) : gain;
  }

  /** By magnitude, since a stem's polarity may be inverted. */
  private static boolean isWithin(double gain, double factor) {
    return Math.abs(gain) <= factor && Math.abs(gain) >= 1 / factor;
  }

  /** The real and the imaginary parts. */
  private static float[][] spectrum(Fft fft, float[] samples) {
    float[][] spectrum = {Arrays.copyOf(samples, BLOCK_FRAMES), new float[BLOCK_FRAMES]};
    fft.forward(spectrum[0], spectrum[1]);
    return spectrum;
  }

  /** The inner product of two spectra, over the octave that starts at a bin. */
  private static double inOctave(float[][] a, float[][] b, int firstBin) {
    double sum = 0;
    for (int bin = firstBin; bin < 2 * firstBin; bin++) {
      sum += (double) a[0][bin] * b[0][bin] + (double) a[1][bin] * b[1][bin];
    }
    return sum;
  }

  private static double dot(float[] a, float[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (double) a[i] * b[i];
    }
    return sum;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
