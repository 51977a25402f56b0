package mosaic.engine.effects;

import java.util.Arrays;
import java.util.function.LongToDoubleFunction;
import mosaic.audio.Pcm;

/**
 * A DJ's one-knob filter: a low-pass that closes towards -1, and a high-pass that rises towards 1.
 * Both are state-variable filters with trapezoidal integrators, which stay stable however fast they
 * are swept.
 */
public final class SweepFilter implements Effect {
  private static final double OPEN_HERTZ = 20_000;
  private static final double CLOSED_HERTZ = 60;
  private static final double LOWEST_CUT_HERTZ = 20;
  private static final double HIGHEST_CUT_HERTZ = 10_000;

  /** 1/Q: a bump of about 2 dB, which lets the ear follow a sweep. */
  private static final double DAMPING = 0.9;

  /** Over this much of the knob's travel a filter is blended in, so that at 0 it does nothing. */
  private static final double BLEND_TRAVEL = 0.05;

  /** Keeps the state of a silent filter away from denormal numbers, which are slow. */
  private static final double BIAS = 1e-20;

  private final LongToDoubleFunction position;
  private final Side lowPass = new Side(-1, OPEN_HERTZ, CLOSED_HERTZ);
  private final Side highPass = new Side(1, LOWEST_CUT_HERTZ, HIGHEST_CUT_HERTZ);

  /** Takes the knob's position at each frame of the remix. */
  public SweepFilter(LongToDoubleFunction position) {
    this.position = position;
  }

  @Override
  public void apply(float[] left, float[] right, long frame) {
    double from = position.applyAsDouble(frame);
    double to = position.applyAsDouble(frame + left.length);
    lowPass.apply(left, right, from, to);
    highPass.apply(left, right, from, to);
  }

  /** The filter on one side of the knob's middle. */
  private static final class Side {
    private final int sign;
    private final double idleHertz;
    private final double fullHertz;

    /** Two integrators for each channel. */
    private final double[] state = new double[4];

    Side(int sign, double idleHertz, double fullHertz) {
      this.sign = sign;
      this.idleHertz = idleHertz;
      this.fullHertz = fullHertz;
    }

    void apply(float[] left, float[] right, double fromPosition, double toPosition) {
      double from = Math.max(0, Math.min(1, sign * fromPosition));
      double to = Math.max(0, Math.min(1, sign * toPosition));
      if (from == 0 && to == 0) {
        Arrays.fill(state, 0);
        return;
      }
      double tuning = tuning(from);
      double tuningStep = (tuning(to) - tuning) / left.length;
      double blend = Math.min(1, from / BLEND_TRAVEL);
      double blendStep = (Math.min(1, to / BLEND_TRAVEL) - blend) / left.length;
      for (int i = 0; i < left.length; i++) {
        double scale = 1 / (1 + tuning * (tuning + DAMPING));
        left[i] += (float) (blend * (next(left[i], 0, tuning, scale) - left[i]));
        right[i] += (float) (blend * (next(right[i], 2, tuning, scale) - right[i]));
        tuning += tuningStep;
        blend += blendStep;
      }
    }

    private double tuning(double travel) {
      return Math.tan(Math.PI * idleHertz * Math.pow(fullHertz / idleHertz, travel) / Pcm.MIX_RATE);
    }

    private double next(double sample, int at, double tuning, double scale) {
      double high = (sample + BIAS - (DAMPING + tuning) * state[at] - state[at + 1]) * scale;
      double band = tuning * high + state[at];
      double low = tuning * band + state[at + 1];
      state[at] = band + tuning * high;
      state[at + 1] = low + tuning * band;
      return sign < 0 ? low : high;
    }
  }
}
