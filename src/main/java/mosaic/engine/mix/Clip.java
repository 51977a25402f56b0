package mosaic.engine.mix;

import mosaic.music.MasterBeat;
import mosaic.recipe.Block;

/**
 * The part of a {@link ClipTrack}'s sound that belongs to one block.
 *
 * @param fadeInFrames the length of a linear fade that whoever plays the clip must apply, as is
 *     {@code fadeOutFrames}; 0 if the block has none, or if it is in the sound already
 */
public record Clip(
    Block block,
    MasterBeat start,
    MasterBeat end,
    long firstFrame,
    long frames,
    long fadeInFrames,
    long fadeOutFrames) {

  /** The level that the linear fades give to a frame, counted from the clip's first. */
  double levelAt(long frame) {
    return rise(frame, fadeInFrames) * rise(frames - frame, fadeOutFrames);
  }

  private static double rise(long done, long length) {
    return done < length ? (double) done / length : 1;
  }
}
