package mosaic.analysis.rhythm;

import java.util.Arrays;
import java.util.function.DoublePredicate;

/** The activation peaks that were chosen as beats, each with a weight for how clear it was. */
final class DetectedBeats {
  /** Keeps the fits defined where nothing at all is detected. */
  private static final double LEAST_WEIGHT = 1e-3;

  /** A curator's beat counts as this many that are heard clearly. */
  private static final double HELD_WEIGHT = 4;

  private final double[] times;
  private final double[] weights;

  DetectedBeats(double[] times, double[] weights) {
    this.times = times;
    this.weights = weights;
  }

  /** The peaks at or beside some moments. */
  static DetectedBeats near(double[] seconds, BeatActivations activations) {
    double[] times = Arrays.stream(seconds).map(activations::peakNear).toArray();
    return new DetectedBeats(
        times,
        Arrays.stream(times)
            .map(t -> LEAST_WEIGHT + Math.pow(activations.strengthAt(t), 2))
            .toArray());
  }

  /** These beats, with those of {@code given} that are among {@code held} back where they were. */
  DetectedBeats holding(double[] given, double[] held) {
    var result = slice(0, times.length);
    for (double time : held) {
      int beat = Arrays.binarySearch(given, time);
      result.times[beat] = time;
      result.weights[beat] = HELD_WEIGHT;
    }
    return result;
  }

  int count() {
    return times.length;
  }

  double time(int beat) {
    return times[beat];
  }

  double weight(int beat) {
    return weights[beat];
  }

  DetectedBeats slice(int from, int to) {
    return new DetectedBeats(
        Arrays.copyOfRange(times, from, to), Arrays.copyOfRange(weights, from, to));
  }

  /** The share of the weight that lies on beats whose time passes a test. */
  double share(DoublePredicate test) {
    double passed = 0;
    for (int beat = 0; beat < times.length; beat++) {
      passed += test.test(times[beat]) ? weights[beat] : 0;
    }
    return passed / Arrays.stream(weights).sum();
  }
}
