package mosaic.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Decodes a file's bytes as text, detecting the encoding. */
public final class TextDecoder {
  private static final Charset JAPANESE = Charset.forName("windows-31j");
  private static final int SAMPLED_TEXTS = 100;

  /** Western text can decode as Shift-JIS, but to lone kanji, never to kana or whole words. */
  private static final Pattern LOOKS_JAPANESE =
      Pattern.compile("[\\u3041-\\u30FC♯♭]|\\p{IsHan}{2}|(?<![A-Za-z])\\p{IsHan}(?![A-Za-z])");

  private static final String MARK = "\uFEFF";
  private static final int HEAD_BYTES = 1 << 20;
  private static final int CHUNK_CHARS = 1 << 13;

  private final byte[] bytes;
  private final Charset charset;

  private TextDecoder(byte[] bytes, Charset charset) {
    this.bytes = bytes;
    this.charset = charset;
  }

  /** Reads a file in any Unicode encoding, and refuses one that is over the limit. */
  public static TextDecoder read(InputStream in, int maxBytes) throws IOException {
    return of(limited(in.readNBytes(maxBytes + 1), maxBytes));
  }

  /** These bytes, unless they are over the limit. */
  public static byte[] limited(byte[] bytes, int maxBytes) {
    if (bytes.length > maxBytes) {
      throw new BadInputException("it is over the limit of " + (maxBytes >> 20) + " MB");
    }
    return bytes;
  }

  /** The text of a file in any Unicode encoding. */
  public static TextDecoder of(byte[] bytes) {
    return of(bytes, unicodeOf(bytes));
  }

  public static TextDecoder of(byte[] bytes, Charset charset) {
    int good = goodBytes(bytes, charset);
    if (good < bytes.length) {
      long line = 1 + IntStream.range(0, good).filter(i -> bytes[i] == '\n').count();
      throw new BadInputException(
          "line %s is not %s text; save it as UTF-8".formatted(line, charset));
    }
    return new TextDecoder(bytes, charset);
  }

  /**
   * The likeliest code page of a file that is not in Unicode; nothing for one that is.
   *
   * @param known text that may occur in it, such as the names of files
   */
  public static Optional<Charset> codePageOf(byte[] bytes, String known) {
    if (!unicodeOf(bytes).equals(UTF_8) || goodBytes(bytes, UTF_8) == bytes.length) {
      return Optional.empty();
    }
    // No code page has these characters inside one of its own.
    List<byte[]> words =
        Pattern.compile("[\\r\\n\\t\",;.]")
            .splitAsStream(new TextDecoder(bytes, ISO_8859_1).head())
            .filter(text -> text.chars().anyMatch(it -> it > 0x7F))
            .limit(SAMPLED_TEXTS)
            .map(text -> text.getBytes(ISO_8859_1))
            .toList();
    return CodePages.guess(words, known)
        .filter(page -> goodBytes(bytes, page) == bytes.length)
        .or(() -> Optional.of(japaneseOrWestern(bytes)));
  }

  private static Charset japaneseOrWestern(byte[] bytes) {
    boolean japanese =
        goodBytes(bytes, JAPANESE) == bytes.length
            && LOOKS_JAPANESE.matcher(new TextDecoder(bytes, JAPANESE).head()).find();
    return japanese ? JAPANESE : CodePages.WESTERN;
  }

  /** The start of the text, for detecting its format. */
  public String head() {
    return upTo(Math.min(bytes.length, HEAD_BYTES));
  }

  public String whole() {
    return upTo(bytes.length);
  }

  /** Streams the text without copying it. */
  public Reader reader() throws IOException {
    var reader = new InputStreamReader(new ByteArrayInputStream(bytes), charset);
    boolean marked = new String(bytes, 0, Math.min(bytes.length, 8), charset).startsWith(MARK);
    if (marked && reader.skip(1) == 0) {
      throw new EOFException();
    }
    return reader;
  }

  private String upTo(int length) {
    String text = new String(bytes, 0, length, charset);
    return text.startsWith(MARK) ? text.substring(1) : text;
  }

  /** The length of the longest prefix that is valid in the charset. */
  private static int goodBytes(byte[] bytes, Charset charset) {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer chunk = CharBuffer.allocate(CHUNK_CHARS);
    CoderResult result;
    do {
      result = decoder.decode(in, chunk.clear(), true);
    } while (result.isOverflow());
    return in.position();
  }

  /**
   * Data starts with an ASCII character, so zero bytes identify the encoding even without a BOM.
   */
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
      return StandardCharsets.UTF_16BE;
    } else if (head >>> 16 == 0xFFFE || bytes[1] == 0) {
      return StandardCharsets.UTF_16LE;
    }
    return UTF_8;
  }
}
