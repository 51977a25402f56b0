package mosaic.files;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Turns a file's bytes into text, whichever encoding an editor saved it in. */
public final class SavedText {
  private static final Charset JAPANESE = Charset.forName("windows-31j");
  private static final Charset WESTERN = Charset.forName("windows-1252");

  /** Western text can decode as Shift-JIS, but to lone kanji, never to kana or whole words. */
  private static final Pattern LOOKS_JAPANESE =
      Pattern.compile("[\\u3041-\\u30FC♯♭]|\\p{IsHan}{2}|(?<![A-Za-z])\\p{IsHan}(?![A-Za-z])");

  private SavedText() {}

  /** The text of a file in any Unicode encoding. */
  public static String decode(byte[] bytes) {
    return decode(bytes, unicodeOf(bytes));
  }

  public static String decode(byte[] bytes, Charset charset) {
    var in = ByteBuffer.wrap(bytes);
    try {
      String text = charset.newDecoder().decode(in).toString();
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (CharacterCodingException e) {
      long line = 1 + IntStream.range(0, in.position()).filter(i -> bytes[i] == '\n').count();
      throw new BadInputException(
          "line %s is not %s text; save it as UTF-8".formatted(line, charset), e);
    }
  }

  /** The likeliest code page of a file that is not in Unicode; nothing for one that is. */
  public static Optional<Charset> codePageOf(byte[] bytes) {
    if (!unicodeOf(bytes).equals(UTF_8) || attempt(bytes, UTF_8).isPresent()) {
      return Optional.empty();
    }
    boolean japanese = attempt(bytes, JAPANESE).filter(LOOKS_JAPANESE.asPredicate()).isPresent();
    return Optional.of(japanese ? JAPANESE : WESTERN);
  }

  private static Optional<String> attempt(byte[] bytes, Charset charset) {
    try {
      return Optional.of(decode(bytes, charset));
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  /** Data starts with an ASCII character, so zero bytes tell the encoding as well as a mark. */
  private static Charset unicodeOf(byte[] bytes) {
    if (bytes.length < 4) {
      return UTF_8;
    }
    int head = ByteBuffer.wrap(bytes).getInt();
    if (head >>> 16 == 0) {
      return Charset.forName("UTF-32BE");
    } else if ((head & 0xFFFF) == 0) {
      return Charset.forName("UTF-32LE");
    } else if (head >>> 16 == 0xFEFF || bytes[0] == 0) {
      return UTF_16BE;
    } else if (head >>> 16 == 0xFFFE || bytes[1] == 0) {
      return UTF_16LE;
    }
    return UTF_8;
  }
}
