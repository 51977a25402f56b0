package mosaic.audio.ffmpeg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Reads a tag that may be in an old code page. Such tags do not say which: ID3v1 and RIFF have no
 * way to, and ID3v2 ones claim Latin-1. UTF-8, Shift-JIS and Cyrillic leave signs that are safe to
 * go by, and the rest is taken as Western.
 */
final class TagText {
  private static final int LONGEST = 200;
  private static final Pattern KANA = Pattern.compile("[\\u3041-\\u30FF].*[\\u3041-\\u30FF]");
  private static final Pattern CYRILLIC_WORD = Pattern.compile("\\p{IsCyrillic}{3}");
  private static final Pattern MIXED_WORD =
      Pattern.compile("\\p{IsCyrillic}[A-Za-z]|[A-Za-z]\\p{IsCyrillic}");

  private TagText() {}

  static String decode(byte[] tag) {
    String text =
        strictly(tag, UTF_8)
            .map(
                read ->
                    ISO_8859_1.newEncoder().canEncode(read)
                        ? guess(read.getBytes(ISO_8859_1))
                        : read)
            .orElseGet(() -> guess(tag));
    String clean =
        Normalizer.normalize(text, Normalizer.Form.NFC).replaceAll("\\p{Cc}", " ").strip();
    return clean.substring(0, Math.min(clean.length(), LONGEST));
  }

  private static String guess(byte[] bytes) {
    return strictly(bytes, UTF_8)
        .or(() -> strictly(bytes, Charset.forName("windows-31j")).filter(KANA.asPredicate()))
        .or(
            () ->
                strictly(bytes, Charset.forName("windows-1251"))
                    .filter(CYRILLIC_WORD.asPredicate().and(MIXED_WORD.asPredicate().negate())))
        .orElseGet(() -> new String(bytes, Charset.forName("windows-1252")));
  }

  private static Optional<String> strictly(byte[] bytes, Charset charset) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }
}
