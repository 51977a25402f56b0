package mosaic.service.library;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import mosaic.backing.Style;
import mosaic.music.Key;
import org.jspecify.annotations.Nullable;

/**
 * Which songs to list.
 *
 * @param words each must be in the title, artist or file name, whatever its case or accents; or
 *     else a key. A word such as {@code style:disco} names a style or a genre that the song must be
 *     near
 * @param playlist null for the whole library
 */
public record SongQuery(
    String words,
    Scope scope,
    Order order,
    boolean descending,
    Voice voice,
    @Nullable UUID playlist) {
  private static final Pattern STYLE = Pattern.compile("(?i)(?:^|\\s)style:(\\S+)");

  /** A part of the library. */
  public enum Scope {
    PRESENT,
    /** Those that can be played, or soon may. */
    USABLE,
    REMOVED
  }

  /** Whether a song must be sung. One that has not been examined yet matches only {@code ANY}. */
  public enum Voice {
    ANY,
    SUNG,
    INSTRUMENTAL
  }

  /** What to sort by. */
  public enum Order {
    ADDED,
    TITLE,
    ARTIST,
    TEMPO,
    KEY,
    LENGTH,
    /** That of the query's playlist or, without one, as added. */
    PLAYLIST
  }

  public SongQuery(String words, Scope scope, Order order, boolean descending) {
    this(words, scope, order, descending, Voice.ANY, null);
  }

  public static SongQuery newestFirst(String words, Scope scope) {
    return new SongQuery(words, scope, Order.ADDED, true);
  }

  public SongQuery withVoice(Voice newVoice) {
    return new SongQuery(words, scope, order, descending, newVoice, playlist);
  }

  public SongQuery in(@Nullable UUID newPlaylist) {
    return new SongQuery(words, scope, order, descending, voice, newPlaylist);
  }

  /** The key that the words name, if they are just that, as in "F# minor". */
  Optional<Key> key() {
    return Optional.of(plainWords())
        .filter(text -> text.matches("[A-Ga-g][#b♯♭]? (?i:major|minor)"))
        .map(Key::parse);
  }

  /** Normalises text for searching: lower case, without accents. */
  public static String searchable(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKD)
        .replaceAll("[\\u0300-\\u036F]", "")
        .toLowerCase(Locale.ROOT);
  }

  /** A style's or a genre's name as one word. */
  public static String styleWord(String name) {
    return searchable(name).replaceAll("[^\\p{L}\\p{N}]", "");
  }

  Optional<String> style() {
    return STYLE.matcher(words).results().map(found -> styleWord(found.group(1))).findFirst();
  }

  public String plainWords() {
    return STYLE.matcher(words).replaceAll("").strip();
  }

  /** Whether a backing style matches this query. */
  public boolean admits(Style listed) {
    return style()
            .map(
                word ->
                    word.equals(styleWord(listed.genre())) || word.equals(styleWord(listed.name())))
            .orElse(true)
        && searchable(listed.name() + " " + listed.genre()).contains(searchable(plainWords()));
  }
}
