package mosaic.engine;

/**
 * A change of pitch.
 *
 * @param factor by which frequencies rise
 */
record Pitch(double factor, boolean keepsFormants) {}
