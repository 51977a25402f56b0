package mosaic.engine.mix;

import mosaic.audio.BufferedSource;
import mosaic.audio.StereoBuffer;
import mosaic.audio.StereoSource;

/** A range of a source, with short fades at its ends to prevent clicks. */
final class FadedRange extends BufferedSource {
  private static final int BLOCK_FRAMES = 1024;

  private final StereoSource input;
  private final long frames;
  private long done;

  /** Passes over {@code lead} frames of the input, and then gives that many {@code frames}. */
  FadedRange(StereoSource input, long lead, long frames) {
    super(BLOCK_FRAMES);
    this.input = input;
    this.frames = frames;
    input.skip(lead);
  }

  @Override
  protected void fill(StereoBuffer block) {
    input.read(block.left, block.right, BLOCK_FRAMES);
    for (int i = 0; i < BLOCK_FRAMES; i++, done++) {
      float edge =
          Math.min(
              (done + 1f) / SegmentPlayer.OPENING_FRAMES,
              (frames - done - 1f) / SegmentPlayer.FADE_FRAMES);
      float level = Math.max(0, Math.min(1, edge));
      block.left[i] *= level;
      block.right[i] *= level;
    }
  }
}
