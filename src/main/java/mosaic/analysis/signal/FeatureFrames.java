package mosaic.analysis.signal;

/** A matrix of features at a constant frame rate, averaged over ranges given in seconds. */
public final class FeatureFrames {
  private final float[][] rows;
  private final double perSecond;

  public FeatureFrames(float[][] rows, double perSecond) {
    this.rows = rows;
    this.perSecond = perSecond;
  }

  /** Each row's mean over a stretch of time; the nearest frame's value if none lies in it. */
  public float[] mean(double fromSeconds, double toSeconds) {
    int from = (int) Math.ceil(fromSeconds * perSecond);
    int to = (int) Math.ceil(toSeconds * perSecond);
    float[] means = new float[rows.length];
    for (int row = 0; row < rows.length; row++) {
      means[row] = Series.mean(rows[row], from, to);
    }
    return means;
  }

  /** The means over equal slots of a stretch of time, one slot after another. */
  public float[] means(double fromSeconds, double toSeconds, int slots) {
    double slotSeconds = (toSeconds - fromSeconds) / slots;
    float[] means = new float[slots * rows.length];
    for (int slot = 0; slot < slots; slot++) {
      double start = fromSeconds + slot * slotSeconds;
      System.arraycopy(mean(start, start + slotSeconds), 0, means, slot * rows.length, rows.length);
    }
    return means;
  }
}
