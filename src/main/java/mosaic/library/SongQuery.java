package mosaic.library;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import mosaic.music.Key;

/**
 * Which songs to list.
 *
 * @param words each must be in the title, artist or file name, whatever its case or accents; or
 *     else a key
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

  /** The key that the words name, if they are just that, as in "F# minor". */
  Optional<Key> key() {
    return Optional.of(words.strip())
        .filter(text -> text.matches("[A-Ga-g][#b♯♭]? (?i:major|minor)"))
        .map(Key::parse);
  }

  /** Text in the form in which searches compare it. */
  public static String searchable(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKD)
        .replaceAll("[\\u0300-\\u036F]", "")
        .toLowerCase(Locale.ROOT);
  }
}
