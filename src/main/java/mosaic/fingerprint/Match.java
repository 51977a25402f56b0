package mosaic.fingerprint;

/**
 * A place where a clip is heard in a recording.
 *
 * @param key the recording's, in the index
 * @param offset where the clip's time 0 is in the recording, in seconds
 * @param transpose how many semitones the clip is above the recording
 * @param score 1 if every bit agrees, and 0 if no more do than by chance
 */
public record Match(String key, double offset, int transpose, double score) {}
