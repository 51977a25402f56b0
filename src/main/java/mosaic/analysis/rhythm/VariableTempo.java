package mosaic.analysis.rhythm;

import java.util.Arrays;

/**
 * Follows a performance without its jitter, and bridges the stretches where no beat is detected.
 */
final class VariableTempo {
  /** How much a change of tempo costs, against missing a clearly heard beat by as much. */
  private static final double STIFFNESS = 1;

  private VariableTempo() {}

  /**
   * The times that stay nearest to the given ones, by their weights, with the smallest second
   * differences (Whittaker 1923). The normal equations have five diagonals, so this takes linear
   * time.
   */
  static double[] smooth(DetectedBeats detected) {
    int count = detected.count();
    // The upper half of a symmetric matrix: band[i][k] is the entry at row i and column i + k.
    double[][] band = new double[count + 2][3];
    double[] result = new double[count + 2];
    double[] curvature = {1, -2, 1};
    for (int i = 0; i < count; i++) {
      band[i][0] += detected.weight(i);
      result[i] = detected.weight(i) * detected.time(i);
      for (int row = 0; row < 3 && i + 2 < count; row++) {
        for (int column = row; column < 3; column++) {
          band[i + row][column - row] += STIFFNESS * curvature[row] * curvature[column];
        }
      }
    }
    for (int i = 0; i < count; i++) {
      for (int row = 1; row < 3; row++) {
        double factor = band[i][row] / band[i][0];
        result[i + row] -= factor * result[i];
        for (int column = row; column < 3; column++) {
          band[i + row][column - row] -= factor * band[i][column];
        }
      }
    }
    for (int i = count - 1; i >= 0; i--) {
      result[i] =
          (result[i] - band[i][1] * result[i + 1] - band[i][2] * result[i + 2]) / band[i][0];
    }
    return Arrays.copyOf(result, count);
  }
}
