package mosaic.engine;

import static mosaic.audio.Pcm.MIX_RATE;

import mosaic.audio.StereoSource;

/**
 * Keeps every sample under the ceiling, and leaves quieter sound untouched. It looks one block
 * ahead, so the gain glides down to meet a peak and nothing is delayed.
 */
final class Limiter extends BlockSource {
  /** -1 dB, which leaves room for the peaks between samples and for a lossy codec's overshoot. */
  static final float CEILING = 0.891f;

  private static final int BLOCK_FRAMES = 128;

  /** Longer than a cycle of the lowest bass, so that the gain does not follow its wave. */
  private static final int HOLD_BLOCKS = 10;

  private static final double RELEASE_SECONDS = 0.15;
  private static final float RELEASE_PER_BLOCK =
      (float) -Math.expm1(-BLOCK_FRAMES / (RELEASE_SECONDS * MIX_RATE));
  private static final float INAUDIBLE_GAIN = 1e-4f;

  private final StereoSource input;
  private Stereo current = new Stereo(BLOCK_FRAMES);
  private Stereo ahead = new Stereo(BLOCK_FRAMES);
  private float allowedAhead;
  private float gain;
  private int heldBlocks;

  Limiter(StereoSource input) {
    super(BLOCK_FRAMES);
    this.input = input;
    gain = readAhead();
  }

  @Override
  void fill(Stereo block) {
    float allowed = Math.min(allowedAhead, readAhead());
    float target = nextGain(allowed);
    float step = (target - gain) / BLOCK_FRAMES;
    for (int i = 0; i < BLOCK_FRAMES; i++) {
      float level = gain + step * i;
      block.left[i] = current.left[i] * level;
      block.right[i] = current.right[i] * level;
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
    Stereo spare = current;
    current = ahead;
    ahead = spare;
    input.read(ahead.left, ahead.right, BLOCK_FRAMES);
    float peak = CEILING;
    for (int i = 0; i < BLOCK_FRAMES; i++) {
      peak = Math.max(peak, Math.max(Math.abs(ahead.left[i]), Math.abs(ahead.right[i])));
    }
    allowedAhead = CEILING / peak;
    return allowedAhead;
  }
}
