package mosaic.engine.effects;

import mosaic.audio.Pcm;

/**
 * A feed-forward compressor with a soft knee. It measures the power of both channels together, so
 * that the stereo image stays still, and smooths its gain in decibels.
 */
public final class Compressor implements Effect {
  private static final double KNEE_DB = 6;

  /** Longer than a cycle of a low voice, so that the gain does not follow its wave. */
  private static final double AVERAGING = perFrame(0.01);

  private static final double ATTACK = perFrame(0.005);
  private static final double RELEASE = perFrame(0.1);
  private static final double NEPERS_PER_DB = Math.log(10) / 20;

  /** Keeps the logarithm finite, and a silent state away from denormal numbers, which are slow. */
  private static final double BIAS = 1e-20;

  private final double threshold;
  private final double slope;
  private final double makeUp;
  private double power;
  private double reduction;

  /**
   * Makes a compressor.
   *
   * @param threshold in decibels of full scale, RMS
   * @param ratio how many decibels above that go in for each that comes out
   * @param makeUp in decibels
   */
  public Compressor(double threshold, double ratio, double makeUp) {
    this.threshold = threshold;
    this.slope = 1 - 1 / ratio;
    this.makeUp = makeUp;
  }

  @Override
  public void apply(float[] left, float[] right, long frame) {
    for (int i = 0; i < left.length; i++) {
      power += AVERAGING * ((left[i] * left[i] + right[i] * right[i]) / 2 + BIAS - power);
      double wanted = reductionAt(10 * Math.log10(power)) + BIAS;
      reduction += (wanted > reduction ? ATTACK : RELEASE) * (wanted - reduction);
      float gain = (float) Math.exp(NEPERS_PER_DB * (makeUp - reduction));
      left[i] *= gain;
      right[i] *= gain;
    }
  }

  private double reductionAt(double level) {
    double intoKnee = Math.max(0, level - threshold + KNEE_DB / 2);
    return slope * (intoKnee < KNEE_DB ? intoKnee * intoKnee / (2 * KNEE_DB) : level - threshold);
  }

  /** The share of the way that a one-pole filter with that time constant goes in a frame. */
  private static double perFrame(double seconds) {
    return -Math.expm1(-1 / (seconds * Pcm.MIX_RATE));
  }
}
