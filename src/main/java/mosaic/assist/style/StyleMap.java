package mosaic.assist.style;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Classical multidimensional scaling onto a plane. */
public final class StyleMap {
  private static final int STEPS = 300;

  private StyleMap() {}

  /** A place, in the units of the distances. */
  public record Place(double x, double y) {}

  static List<Place> of(double[][] distances) {
    int count = distances.length;
    double[] means =
        Stream.of(distances)
            .mapToDouble(row -> DoubleStream.of(row).map(it -> it * it).average().orElse(0))
            .toArray();
    double mean = DoubleStream.of(means).average().orElse(0);
    double[][] products = new double[count][count];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        products[i][j] = (means[i] + means[j] - mean - distances[i][j] * distances[i][j]) / 2;
      }
    }
    double[] x = takeAxis(products);
    double[] y = takeAxis(products);
    return IntStream.range(0, count).mapToObj(i -> new Place(x[i], y[i])).toList();
  }

  /** Finds the dominant eigenvector by power iteration, scales it, and deflates the matrix. */
  private static double[] takeAxis(double[][] matrix) {
    double[] axis = new Random(1).doubles(matrix.length).toArray();
    double value = 0;
    for (int step = 0; step < STEPS; step++) {
      double[] last = axis;
      double[] next =
          Stream.of(matrix)
              .mapToDouble(
                  row -> IntStream.range(0, row.length).mapToDouble(j -> row[j] * last[j]).sum())
              .toArray();
      double length = Math.sqrt(DoubleStream.of(next).map(it -> it * it).sum()) + Double.MIN_NORMAL;
      axis = DoubleStream.of(next).map(it -> it / length).toArray();
      value = length;
    }
    double scale = Math.sqrt(value);
    double[] scaled = DoubleStream.of(axis).map(it -> it * scale).toArray();
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        matrix[i][j] -= scaled[i] * scaled[j];
      }
    }
    return scaled;
  }
}
