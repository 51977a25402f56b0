package mosaic.engine.effects;

import java.util.stream.IntStream;
import mosaic.audio.Biquad;
import mosaic.audio.Pcm;

/**
 * A hall: all-pass diffusers into a network of eight delay lines that feed back through a Hadamard
 * matrix. Each line loses just enough on the way round for the decay time to be the one asked for.
 */
public final class Reverb implements Effect {
  /** Primes from 30 to 90 ms, so that the echoes never fall together. */
  private static final int[] LINE_FRAMES = {1327, 1637, 1987, 2333, 2719, 3109, 3541, 3967};

  private static final int[][] DIFFUSER_FRAMES = {{149, 107, 379, 277}, {163, 113, 353, 293}};
  private static final float DIFFUSION = 0.65f;

  /** The treble dies sooner, as it does in air. */
  private static final float DAMPING = 0.25f;

  /** Bass is kept out of the hall, where it would turn to mud. */
  private static final double LOW_CUT_HERTZ = 150;

  private final float level;
  private final Biquad lowCut = Biquad.highPass(LOW_CUT_HERTZ);
  private final DelayLine[][] diffusers = {lines(DIFFUSER_FRAMES[0]), lines(DIFFUSER_FRAMES[1])};
  private final DelayLine[] lines = lines(LINE_FRAMES);
  private final float[] losses = new float[LINE_FRAMES.length];
  private final float[] damped = new float[LINE_FRAMES.length];
  private final float[] mixed = new float[LINE_FRAMES.length];
  private float[] leftSend = new float[0];
  private float[] rightSend = new float[0];

  /**
   * Makes a reverb.
   *
   * @param amount at 1, the hall is about as loud as the sound, however long it rings
   * @param seconds how long it takes to fall by 60 dB
   */
  public Reverb(double amount, double seconds) {
    double kept = 0;
    for (int line = 0; line < lines.length; line++) {
      double loss = Math.pow(10, -3.0 * LINE_FRAMES[line] / (seconds * Pcm.MIX_RATE));
      losses[line] = (float) (loss / Math.sqrt(lines.length));
      kept += loss * loss / lines.length;
    }
    level = (float) (amount * Math.sqrt((1 - kept) / (lines.length / 2.0)));
  }

  @Override
  public void apply(float[] left, float[] right, long frame) {
    if (leftSend.length != left.length) {
      leftSend = new float[left.length];
      rightSend = new float[left.length];
    }
    System.arraycopy(left, 0, leftSend, 0, left.length);
    System.arraycopy(right, 0, rightSend, 0, left.length);
    lowCut.filter(leftSend, rightSend);
    for (int i = 0; i < left.length; i++) {
      for (int line = 0; line < lines.length; line++) {
        float heard = lines[line].read(LINE_FRAMES[line]);
        damped[line] = heard + DAMPING * (damped[line] - heard);
        mixed[line] = losses[line] * damped[line];
      }
      left[i] += level * (damped[0] - damped[2] + damped[5] - damped[7]);
      right[i] += level * (damped[1] - damped[3] + damped[4] - damped[6]);
      feedBack(diffused(0, leftSend[i]), diffused(1, rightSend[i]));
    }
  }

  private void feedBack(float left, float right) {
    for (int span = 1; span < mixed.length; span *= 2) {
      for (int line = 0; line < mixed.length; line = (line + span + 1) & ~span) {
        float other = mixed[line + span];
        mixed[line + span] = mixed[line] - other;
        mixed[line] += other;
      }
    }
    for (int line = 0; line < lines.length; line++) {
      lines[line].write(mixed[line] + (line % 2 == 0 ? left : right));
    }
  }

  private float diffused(int channel, float sample) {
    float sound = sample;
    for (int stage = 0; stage < diffusers[channel].length; stage++) {
      float delayed = diffusers[channel][stage].read(DIFFUSER_FRAMES[channel][stage]);
      float fed = sound + DIFFUSION * delayed;
      diffusers[channel][stage].write(fed);
      sound = delayed - DIFFUSION * fed;
    }
    return sound;
  }

  private static DelayLine[] lines(int[] lengths) {
    return IntStream.of(lengths).mapToObj(DelayLine::new).toArray(DelayLine[]::new);
  }
}
