package mosaic.engine.stretch;

/**
 * A change of pitch.
 *
 * @param factor by which frequencies rise
 */
public record PitchShift(double factor, boolean keepsFormants) {}
