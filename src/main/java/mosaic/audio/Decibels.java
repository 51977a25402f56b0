package mosaic.audio;

import mosaic.recipe.Track;

/** Levels as a recipe gives them. */
public final class Decibels {
  private Decibels() {}

  /** The factor for a level; the quietest is silence. */
  public static double gain(double decibels) {
    return decibels <= Track.QUIETEST_DB ? 0 : Math.pow(10, decibels / 20);
  }
}
