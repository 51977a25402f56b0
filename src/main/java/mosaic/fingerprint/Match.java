package mosaic.fingerprint;

/**
 * A position of a clip in a recording.
 *
 * @param key the recording's key in the index
 * @param offset where the clip starts in the recording, in seconds
 * @param transpose how many semitones the clip is above the recording
 * @param score 1 if every bit agrees, and 0 at chance level
 */
public record Match(String key, double offset, int transpose, double score) {}
