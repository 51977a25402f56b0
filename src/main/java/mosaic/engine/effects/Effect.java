package mosaic.engine.effects;

/** Changes stereo sound in place, a few milliseconds at a time. */
@FunctionalInterface
public interface Effect {
  /** Takes the next frames, which start at {@code frame} of the remix. */
  void apply(float[] left, float[] right, long frame);
}
