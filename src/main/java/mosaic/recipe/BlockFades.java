package mosaic.recipe;

/**
 * A block's fades and timing offset, in the remix's beats.
 *
 * @param crossfade with the block that ends where this one starts, half before the join and half
 *     after; it takes the place of both blocks' fades there
 * @param nudge how much later than its place the block sounds
 */
public record BlockFades(double fadeIn, double fadeOut, double crossfade, double nudge) {
  public static final BlockFades CUT = new BlockFades(0, 0, 0, 0);
  public static final double LONGEST_FADE = 1024;
  public static final double FURTHEST_NUDGE = 1;

  public BlockFades withFadeIn(double beats) {
    return new BlockFades(beats, fadeOut, crossfade, nudge);
  }

  public BlockFades withFadeOut(double beats) {
    return new BlockFades(fadeIn, beats, crossfade, nudge);
  }

  public BlockFades withCrossfade(double beats) {
    return new BlockFades(fadeIn, fadeOut, beats, nudge);
  }

  public BlockFades withNudge(double beats) {
    return new BlockFades(fadeIn, fadeOut, crossfade, beats);
  }
}
