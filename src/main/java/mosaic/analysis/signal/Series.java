package mosaic.analysis.signal;

import java.util.Arrays;

/** Arithmetic on values sampled along one axis. */
public final class Series {
  private Series() {}

  /** The index of the first of the greatest values. */
  public static int argMax(float[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      if (values[i] > values[best]) {
        best = i;
      }
    }
    return best;
  }

  /** Adds each value to its counterpart in the sums. */
  public static void add(float[] sums, float[] values) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += values[i];
    }
  }

  /** The mean over a range, which is cut to the array but keeps at least the nearest value. */
  public static float mean(float[] values, int from, int to) {
    int first = Math.max(0, Math.min(from, values.length - 1));
    int end = Math.max(first + 1, Math.min(to, values.length));
    double sum = 0;
    for (int i = first; i < end; i++) {
      sum += values[i];
    }
    return (float) (sum / (end - first));
  }

  /** The mean of each value and those within {@code reach} of it. */
  public static float[] movingMean(float[] values, int reach) {
    double[] sums = new double[values.length + 1];
    for (int i = 0; i < values.length; i++) {
      sums[i + 1] = sums[i] + values[i];
    }
    float[] means = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      int from = Math.max(0, i - reach);
      int to = Math.min(values.length, i + reach + 1);
      means[i] = (float) ((sums[to] - sums[from]) / (to - from));
    }
    return means;
  }

  /** The greatest of each value and those within {@code reach} of it. */
  public static float[] movingMax(float[] values, int reach) {
    float[] greatest = values.clone();
    for (int i = 0; i < values.length; i++) {
      for (int near = Math.max(0, i - reach);
          near <= Math.min(values.length - 1, i + reach);
          near++) {
        greatest[i] = Math.max(greatest[i], values[near]);
      }
    }
    return greatest;
  }

  /** The value that a {@code share} of the values lie below. */
  public static double quantile(double[] values, double share) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[(int) Math.round(share * (sorted.length - 1))];
  }

  public static double median(double[] values) {
    return quantile(values, 0.5);
  }

  /** Where the parabola through three neighbours peaks, from -0.5 to 0.5 around the middle one. */
  public static double vertex(double before, double middle, double after) {
    double curvature = before - 2 * middle + after;
    double offset = (before - after) / (2 * curvature);
    return curvature < 0 && !Double.isNaN(offset) ? Math.max(-0.5, Math.min(0.5, offset)) : 0;
  }

  /** The Gaussian curve, 1 at its peak. */
  public static double bell(double deviations) {
    return Math.exp(-deviations * deviations / 2);
  }

  /** Turns log odds into a probability. */
  public static double sigmoid(double logit) {
    return 1 / (1 + Math.exp(-logit));
  }

  /** Turns the scores of rival classes into their probabilities, in place. */
  public static float[] softmax(float[] logits) {
    float greatest = logits[argMax(logits)];
    float sum = 0;
    for (int i = 0; i < logits.length; i++) {
      logits[i] = (float) Math.exp(logits[i] - greatest);
      sum += logits[i];
    }
    for (int i = 0; i < logits.length; i++) {
      logits[i] /= sum;
    }
    return logits;
  }
}
