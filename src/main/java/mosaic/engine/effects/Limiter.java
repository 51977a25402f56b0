package mosaic.engine.effects;

import static mosaic.audio.Pcm.MIX_RATE;

import mosaic.audio.BufferedSource;
import mosaic.audio.StereoBuffer;
import mosaic.audio.StereoSource;

/**
 * Keeps the true peak under the ceiling, and leaves quieter sound untouched. It looks one block
 * ahead, so the gain glides down to meet a peak and nothing is delayed.
 */
public final class Limiter extends BufferedSource {
  /** What EBU R 128 allows, which leaves room for a lossy codec's overshoot. */
  public static final double CEILING_DB = -1;

  private static final float CEILING = (float) Math.pow(10, CEILING_DB / 20);
  private static final int BLOCK_FRAMES = 128;

  /** Longer than a cycle of the lowest bass, so that the gain does not follow its wave. */
  private static final int HOLD_BLOCKS = 10;

  private static final double RELEASE_SECONDS = 0.15;
  private static final float RELEASE_PER_BLOCK =
      (float) -Math.expm1(-BLOCK_FRAMES / (RELEASE_SECONDS * MIX_RATE));
  private static final float INAUDIBLE_GAIN = 1e-4f;

  private final StereoSource input;

  /** The block that is played next and the one ahead, with what interpolation needs around them. */
  private final StereoBuffer window = new StereoBuffer(2 * (TruePeak.REACH + BLOCK_FRAMES));

  private final StereoBuffer incoming = new StereoBuffer(BLOCK_FRAMES);
  private float allowedAhead;
  private float gain;
  private int heldBlocks;

  public Limiter(StereoSource input) {
    super(BLOCK_FRAMES);
    this.input = input;
    take(TruePeak.REACH);
    gain = readAhead();
  }

  @Override
  protected void fill(StereoBuffer block) {
    float allowed = Math.min(allowedAhead, readAhead());
    float target = nextGain(allowed);
    float step = (target - gain) / BLOCK_FRAMES;
    for (int i = 0; i < BLOCK_FRAMES; i++) {
      float level = gain + step * i;
      block.left[i] = window.left[TruePeak.REACH + i] * level;
      block.right[i] = window.right[TruePeak.REACH + i] * level;
    }
    gain = target;
  }

  private float nextGain(float allowed) {
    heldBlocks = allowed < 1 && allowed <= gain + INAUDIBLE_GAIN ? 0 : heldBlocks + 1;
    float released = heldBlocks > HOLD_BLOCKS ? gain + (1 - gain) * RELEASE_PER_BLOCK : gain;
    return Math.min(allowed, released > 1 - INAUDIBLE_GAIN ? 1 : released);
  }

  /** Moves on one block, and returns the greatest gain that the new block ahead can take. */
  private float readAhead() {
    take(BLOCK_FRAMES);
    int start = TruePeak.REACH + BLOCK_FRAMES;
    float peak = TruePeak.of(window.left, start, start + BLOCK_FRAMES, CEILING);
    allowedAhead = CEILING / TruePeak.of(window.right, start, start + BLOCK_FRAMES, peak);
    return allowedAhead;
  }

  private void take(int frames) {
    input.read(incoming.left, incoming.right, frames);
    window.advance(frames);
    System.arraycopy(incoming.left, 0, window.left, window.frames() - frames, frames);
    System.arraycopy(incoming.right, 0, window.right, window.frames() - frames, frames);
  }
}
