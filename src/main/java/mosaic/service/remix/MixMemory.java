package mosaic.service.remix;

import mosaic.music.Part;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.Track;
import mosaic.service.platform.LimitException;
import mosaic.service.platform.StorageAllowance;

/** The heap that mixing a recipe takes, if all its tracks sound at once. */
final class MixMemory {
  /** What all of a node's streams may take together, and so the most for one mix. */
  static final long BUDGET = Runtime.getRuntime().maxMemory() / 2;

  /** As measured, for a track that is being stretched, and for one that is a part of its song. */
  private static final long TRACK = 2 << 20;

  private static final long SEPARATED_TRACK = 6 << 20;

  private MixMemory() {}

  /** In bytes. Refuses a recipe that could leave the server without memory. */
  static long neededFor(Recipe recipe) {
    long bytes = TRACK + recipe.tracks().stream().mapToLong(MixMemory::of).sum();
    if (bytes > BUDGET) {
      throw new LimitException(
          LimitException.Kind.SIZE,
          "this remix has more tracks than this server has the memory to mix; it needs a heap of "
              + StorageAllowance.inWords(2 * bytes));
    }
    return bytes;
  }

  private static long of(Track track) {
    boolean separated =
        track.blocks().stream()
            .map(Block::sound)
            .anyMatch(it -> it.part() != Part.WHOLE || it.stem() != null);
    if (separated) {
      return SEPARATED_TRACK;
    }
    return track.blocks().isEmpty() ? 0 : TRACK;
  }
}
