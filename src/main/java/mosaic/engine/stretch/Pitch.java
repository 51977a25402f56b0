package mosaic.engine.stretch;

/**
 * A change of pitch.
 *
 * @param factor by which frequencies rise
 */
public record Pitch(double factor, boolean keepsFormants) {}
