package mosaic.analysis;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mosaic.io.Digests;
import mosaic.music.Key;
import mosaic.music.KeyNames;

/**
 * The tempo and key that a file's tags claim. Tags are often wrong, so they only choose between
 * readings that the sound supports.
 */
public record TagHints(OptionalDouble bpm, Optional<Key> key) {
  public static final TagHints NONE = new TagHints(OptionalDouble.empty(), Optional.empty());

  private static final Pattern BPM =
      Pattern.compile("(?i)\\s*(\\d{2,3}(?:[.,]\\d+)?)\\s*(?:bpm)?\\s*");

  /** A tag that cannot be read is ignored. */
  public static TagHints parse(String bpm, String key) {
    Matcher number = BPM.matcher(bpm);
    double tempo = number.matches() ? Double.parseDouble(number.group(1).replace(',', '.')) : 0;
    return new TagHints(tempo > 0 ? OptionalDouble.of(tempo) : OptionalDouble.empty(), keyOf(key));
  }

  /** For the name of a cached analysis; empty without hints. */
  public String cacheKey() {
    return equals(NONE) ? "" : "-" + Digests.of(bpm + " " + key).substring(0, 8);
  }

  private static Optional<Key> keyOf(String written) {
    try {
      return written.isBlank() ? Optional.empty() : KeyNames.parse(written.strip());
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }
}
