package mosaic.audio.tags;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mosaic.io.CodePages;
import mosaic.io.FileNames;
import org.jsoup.nodes.Entities;

/**
 * What a song is called.
 *
 * @param artist empty if unknown
 */
public record SongName(String title, String artist) {
  /** What rippers write when they know nothing. */
  private static final Pattern PLACEHOLDER =
      Pattern.compile(
          "(?i)[<\\[(]?((audio ?)?(track|titel|piste|pista) ?#?\\d+|no (title|artist)"
              + "|unknown (title|artist|track)|(new )?(title|artist))[>\\])]?|<?unknown>");

  /** A conversion to a code page leaves a question mark for each letter that it lacks. */
  private static final Pattern LOST = Pattern.compile("\\uFFFD|ï¿½|(^|[\\s\\p{P}&&[^?]])\\?{2}");

  private static final Pattern PARTLY_LOST = Pattern.compile("\\?\\p{L}");

  /** Shops leave these in tags, for quotes and accents. */
  private static final Pattern ENTITY =
      Pattern.compile("&(?:#(\\d{2,6})|#[xX](\\p{XDigit}{2,5})|([A-Za-z]{2,8}));");

  /** The first title and the first artist that make sense. The file's name is the last resort. */
  public static SongName of(List<RawTag> tags, String fileName) {
    String stem = Normalizer.normalize(FileNames.stem(fileName), Normalizer.Form.NFC);
    var known = new StringBuilder(stem);
    for (RawTag tag : tags) {
      unicode(tag.title()).ifPresent(text -> known.append('\n').append(text));
      unicode(tag.artist()).ifPresent(text -> known.append('\n').append(text));
    }
    var read = new ArrayList<SongName>();
    for (RawTag tag : tags) {
      Optional<Charset> shared =
          CodePages.guess(List.of(legacy(tag.title()), legacy(tag.artist())), known.toString());
      read.add(new SongName(decode(tag.title(), shared), decode(tag.artist(), shared)));
    }
    return new SongName(
        best(read, SongName::title).map(title -> restored(title, stem)).orElse(stem),
        best(read, SongName::artist).map(artist -> restored(artist, stem)).orElse(""));
  }

  private static Optional<String> best(List<SongName> tags, Function<SongName, String> field) {
    return tags.stream()
        .map(field)
        .filter(text -> !text.isEmpty() && !PLACEHOLDER.matcher(text).matches())
        .filter(text -> !LOST.matcher(text).find())
        .min(Comparator.comparing(text -> PARTLY_LOST.matcher(text).find()));
  }

  /** Takes the letters that have become question marks from the file's name, if it has them. */
  private static String restored(String text, String fileName) {
    Matcher same =
        Pattern.compile(Pattern.quote(text).replace("?", "\\E[\\p{L}&&\\P{ASCII}]\\Q"))
            .matcher(fileName);
    return same.find() ? same.group() : text;
  }

  /** Empty for nonsense. */
  private static String decode(byte[] tag, Optional<Charset> shared) {
    byte[] bytes = legacy(tag);
    String text =
        unicode(tag)
            .or(
                () ->
                    shared
                        .or(() -> CodePages.guess(List.of(bytes), ""))
                        .map(page -> CodePages.decode(bytes, page)))
            .orElse("");
    return RawTag.tidy(ENTITY.matcher(text).replaceAll(SongName::character));
  }

  private static String character(MatchResult entity) {
    String text =
        entity.group(3) != null
            ? Entities.getByName(entity.group(3))
            : Character.toString(
                entity.group(1) != null
                    ? Integer.parseInt(entity.group(1))
                    : Integer.parseInt(entity.group(2), 16));
    return Matcher.quoteReplacement(text.isEmpty() ? entity.group() : text);
  }

  /** The text, if it is certainly not in a code page. */
  private static Optional<String> unicode(byte[] tag) {
    return legacy(tag).length > 0
        ? Optional.empty()
        : Optional.of(new String(CodePages.unwrapped(tag), UTF_8));
  }

  /** The bytes that may be in a code page; none for ASCII or Unicode. */
  private static byte[] legacy(byte[] tag) {
    byte[] bytes = CodePages.unwrapped(tag);
    return CodePages.isUtf8(bytes) ? new byte[0] : bytes;
  }
}
