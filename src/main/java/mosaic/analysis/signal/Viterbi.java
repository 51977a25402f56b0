package mosaic.analysis.signal;

/** Finds the run of states that best explains some evidence (Viterbi 1967). */
public final class Viterbi {
  /** What it costs to be in one state at a step after being in another at the step before. */
  @FunctionalInterface
  public interface Cost {
    double of(int step, int from, int to);
  }

  private Viterbi() {}

  /**
   * The state at each step on the path with the most evidence, less its costs.
   *
   * @param evidence log likelihoods by step and state
   */
  public static int[] bestPath(float[][] evidence, Cost cost) {
    int states = evidence[0].length;
    int[][] origins = new int[evidence.length][states];
    float[] scores = evidence[0];
    for (int step = 1; step < evidence.length; step++) {
      // Measuring from the best keeps the scores small, and so exact, however long the path.
      float lead = scores[Series.argMax(scores)];
      float[] next = new float[states];
      for (int to = 0; to < states; to++) {
        double best = Double.NEGATIVE_INFINITY;
        for (int from = 0; from < states; from++) {
          double score = scores[from] - cost.of(step, from, to);
          if (score > best) {
            best = score;
            origins[step][to] = from;
          }
        }
        next[to] = (float) (best - lead + evidence[step][to]);
      }
      scores = next;
    }
    int[] path = new int[evidence.length];
    path[path.length - 1] = Series.argMax(scores);
    for (int step = path.length - 1; step > 0; step--) {
      path[step - 1] = origins[step][path[step]];
    }
    return path;
  }
}
