package mosaic.analysis.sections;

/** One feature as a vector for each bar, with the song's mean subtracted. */
final class BarVectors {
  private final float[][] vectors;
  private final float[] lengths;

  /** Takes over the vectors, and subtracts their mean. */
  BarVectors(float[][] vectors) {
    this.vectors = vectors;
    float[] mean = mean(new BarSpan(0, vectors.length));
    lengths = new float[vectors.length];
    for (int bar = 0; bar < vectors.length; bar++) {
      for (int i = 0; i < mean.length; i++) {
        vectors[bar][i] -= mean[i];
      }
      lengths[bar] = (float) Math.sqrt(dot(vectors[bar], vectors[bar]));
    }
  }

  int bars() {
    return vectors.length;
  }

  float product(int bar, int other) {
    return dot(vectors[bar], vectors[other]);
  }

  /** The cosine between two bars, from -1 to 1. */
  float similarity(int bar, int other) {
    return product(bar, other) / (lengths[bar] * lengths[other] + Float.MIN_NORMAL);
  }

  /** The mean of all values in a run of bars. */
  double level(BarSpan segment) {
    double sum = 0;
    for (float value : mean(segment)) {
      sum += value;
    }
    return sum / vectors[0].length;
  }

  /** The root mean square difference between the average bars of two runs. */
  double distance(BarSpan one, BarSpan other) {
    float[] difference = mean(one);
    float[] subtracted = mean(other);
    for (int i = 0; i < difference.length; i++) {
      difference[i] -= subtracted[i];
    }
    return Math.sqrt(dot(difference, difference) / difference.length);
  }

  private float[] mean(BarSpan segment) {
    float[] mean = new float[vectors[0].length];
    float share = 1f / segment.bars();
    for (int bar = segment.start(); bar < segment.end(); bar++) {
      for (int i = 0; i < mean.length; i++) {
        mean[i] += share * vectors[bar][i];
      }
    }
    return mean;
  }

  private static float dot(float[] one, float[] other) {
    float sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }
}
