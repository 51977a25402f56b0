package mosaic.json;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.stream.IntStream;
import mosaic.files.BadInputException;

/** Turns a JSON file's bytes into text, whichever Unicode encoding an editor saved it in. */
final class SavedText {
  private SavedText() {}

  static String decode(byte[] bytes) {
    Charset charset = charsetOf(bytes);
    var in = ByteBuffer.wrap(bytes);
    try {
      String text = charset.newDecoder().decode(in).toString();
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (CharacterCodingException e) {
      long line = 1 + IntStream.range(0, in.position()).filter(i -> bytes[i] == '\n').count();
      throw new BadInputException(
          "line %s is not %s text; if this is a JSON file, save it as UTF-8"
              .formatted(line, charset),
          e);
    }
  }

  /** JSON starts with an ASCII character, so zero bytes tell the encoding as well as a mark. */
  private static Charset charsetOf(byte[] bytes) {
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
