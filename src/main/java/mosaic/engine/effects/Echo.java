package mosaic.engine.effects;

import java.util.function.LongToDoubleFunction;
import mosaic.audio.Pcm;

/** Repeats that stay on the beat through tempo changes, and grow duller as a tape echo's do. */
public final class Echo implements Effect {
  private static final double DULLING_HERTZ = 6000;
  private static final float DULLING =
      (float) Math.exp(-2 * Math.PI * DULLING_HERTZ / Pcm.MIX_RATE);

  private final float level;
  private final float feedback;
  private final LongToDoubleFunction delay;
  private final DelayLine[] lines;
  private final float[] dulled = new float[2];

  /**
   * Makes an echo.
   *
   * @param level of the first repeat
   * @param feedback each later repeat's level, as a share of the one before
   * @param delay in frames, at each frame of the remix
   */
  public Echo(double level, double feedback, LongToDoubleFunction delay, int longestDelay) {
    this.level = (float) level;
    this.feedback = (float) feedback;
    this.delay = delay;
    this.lines = new DelayLine[] {new DelayLine(longestDelay + 1), new DelayLine(longestDelay + 1)};
  }

  @Override
  public void apply(float[] left, float[] right, long frame) {
    double from = delay.applyAsDouble(frame);
    double step = (delay.applyAsDouble(frame + left.length) - from) / left.length;
    apply(left, 0, from, step);
    apply(right, 1, from, step);
  }

  private void apply(float[] samples, int channel, double from, double step) {
    DelayLine line = lines[channel];
    float fedBack = dulled[channel];
    for (int i = 0; i < samples.length; i++) {
      float repeat = line.read(from + step * i);
      fedBack = repeat + DULLING * (fedBack - repeat);
      line.write(samples[i] + feedback * fedBack);
      samples[i] += level * repeat;
    }
    dulled[channel] = fedBack;
  }
}
