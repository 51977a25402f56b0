package mosaic.recipe.arrange;

import mosaic.music.MasterBeat;
import mosaic.recipe.Recipe;

/**
 * A stretch of a remix's time line, and how far a rearrangement moves it.
 *
 * @param source the recipe that it is taken from
 */
record Slice(Recipe source, MasterBeat from, MasterBeat to, double by) {
  /** Later than any place that a recipe can name. */
  static final MasterBeat ENDLESS = new MasterBeat(4_000_000);

  /** No more than a recipe has bars, so that a place can be saved in any meter. */
  private static final double LATEST = 99_999;

  boolean has(MasterBeat beat) {
    return !beat.isBefore(from) && beat.isBefore(to);
  }

  /** Whether a place is in it, and not on its edge. */
  boolean surrounds(MasterBeat beat) {
    return from.isBefore(beat) && beat.isBefore(to);
  }

  /** Whether it starts after the last block, so that nothing in it is heard. */
  boolean isPastTheEnd() {
    return !from.isBefore(source.end());
  }

  MasterBeat moved(MasterBeat beat) {
    return by > 0 ? requireInReach(beat.plus(by)) : beat.plus(by);
  }

  static MasterBeat requireInReach(MasterBeat beat) {
    if (beat.value() > LATEST) {
      throw new IllegalArgumentException("that would go past the longest remix that there can be");
    }
    return beat;
  }

  MasterBeat start() {
    return moved(from);
  }
}
