package mosaic.assist.mashup;

/**
 * A voice and a backing that fit.
 *
 * @param score up to 1
 * @param reason for a person to read
 */
public record MashupPair(String voice, String backing, double score, String reason) {}
