package mosaic.library;

import java.text.Normalizer;
import java.util.Locale;

/**
 * Which songs to list.
 *
 * @param words each must be in the title, artist or file name, whatever its case or accents
 */
public record SongQuery(String words, Scope scope, Order order, boolean descending) {
  /** A part of the library. */
  public enum Scope {
    PRESENT,
    /** Those that can be played, or soon may. */
    USABLE,
    REMOVED
  }

  /** What to sort by. */
  public enum Order {
    ADDED,
    TITLE,
    ARTIST,
    TEMPO,
    KEY,
    LENGTH
  }

  public static SongQuery newestFirst(String words, Scope scope) {
    return new SongQuery(words, scope, Order.ADDED, true);
  }

  /** Text in the form in which searches compare it. */
  static String searchable(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKD)
        .replaceAll("[\\u0300-\\u036F]", "")
        .toLowerCase(Locale.ROOT);
  }
}
