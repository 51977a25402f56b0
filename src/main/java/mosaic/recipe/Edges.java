package mosaic.recipe;

/**
 * How a block comes in and goes out, in the remix's beats.
 *
 * @param crossfade with the block that ends where this one starts, half before the join and half
 *     after; it takes the place of both blocks' fades there
 * @param nudge how much later than its place the block sounds
 */
public record Edges(double fadeIn, double fadeOut, double crossfade, double nudge) {
  public static final Edges CUT = new Edges(0, 0, 0, 0);
  public static final double LONGEST_FADE = 1024;
  public static final double FURTHEST_NUDGE = 1;

  public Edges withFadeIn(double beats) {
    return new Edges(beats, fadeOut, crossfade, nudge);
  }

  public Edges withFadeOut(double beats) {
    return new Edges(fadeIn, beats, crossfade, nudge);
  }

  public Edges withCrossfade(double beats) {
    return new Edges(fadeIn, fadeOut, beats, nudge);
  }

  public Edges withNudge(double beats) {
    return new Edges(fadeIn, fadeOut, crossfade, beats);
  }
}
