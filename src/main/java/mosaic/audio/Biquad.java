package mosaic.audio;

/**
 * A second-order filter for both channels at {@link Pcm#MIX_RATE}. TarsosDSP's filters work only on
 * the mono events of its own dispatcher.
 */
public final class Biquad {
  private static final double BUTTERWORTH_Q = Math.sqrt(0.5);

  /** State this small is flushed, because arithmetic on denormal numbers is slow. */
  private static final double NOTHING = 1e-20;

  private final double b0;
  private final double b1;
  private final double b2;
  private final double a1;
  private final double a2;
  private final double[] state = new double[4];

  /**
   * The bilinear transform of (high s² + band s/q + low) / (s² + s/q + 1), centred on a frequency.
   */
  Biquad(double hertz, double q, double low, double band, double high) {
    double k = Math.tan(Math.PI * hertz / Pcm.MIX_RATE);
    double a0 = 1 + k / q + k * k;
    b0 = (high + band * k / q + low * k * k) / a0;
    b1 = 2 * (low * k * k - high) / a0;
    b2 = (high - band * k / q + low * k * k) / a0;
    a1 = 2 * (k * k - 1) / a0;
    a2 = (1 - k / q + k * k) / a0;
  }

  public static Biquad lowPass(double hertz) {
    return new Biquad(hertz, BUTTERWORTH_Q, 1, 0, 0);
  }

  public static Biquad highPass(double hertz) {
    return new Biquad(hertz, BUTTERWORTH_Q, 0, 0, 1);
  }

  /** Turns the phase as the sum of a fourth-order Linkwitz-Riley crossover's two bands does. */
  public static Biquad allPass(double hertz) {
    return new Biquad(hertz, BUTTERWORTH_Q, 1, -1, 1);
  }

  /** Filters the next frames in place. */
  public void filter(float[] left, float[] right) {
    double left1 = state[0];
    double left2 = state[1];
    double right1 = state[2];
    double right2 = state[3];
    for (int i = 0; i < left.length; i++) {
      double leftOut = b0 * left[i] + left1;
      double rightOut = b0 * right[i] + right1;
      left1 = b1 * left[i] + left2 - a1 * leftOut;
      right1 = b1 * right[i] + right2 - a1 * rightOut;
      left2 = b2 * left[i] - a2 * leftOut;
      right2 = b2 * right[i] - a2 * rightOut;
      left[i] = (float) leftOut;
      right[i] = (float) rightOut;
    }
    state[0] = flushed(left1);
    state[1] = flushed(left2);
    state[2] = flushed(right1);
    state[3] = flushed(right2);
  }

  private static double flushed(double value) {
    return Math.abs(value) < NOTHING ? 0 : value;
  }
}
