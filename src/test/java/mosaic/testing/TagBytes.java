package mosaic.testing;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.Stream;

/** Tags that hold just a short title, built from their specifications. */
public final class TagBytes {
  private TagBytes() {}

  /** Version 2.3, with a text that claims to be Latin-1. */
  public static byte[] id3v2(byte[] title) {
    byte[] frame =
        joined(ascii("TIT2\0\0\0"), new byte[] {(byte) (title.length + 1), 0, 0, 0}, title);
    return joined(ascii("ID3\3\0\0\0\0\0"), new byte[] {(byte) frame.length}, frame);
  }

  public static byte[] id3v1(byte[] title) {
    return ByteBuffer.allocate(128).put(ascii("TAG")).put(title).array();
  }

  public static byte[] ape(String title) {
    byte[] text = title.getBytes(UTF_8);
    byte[] item = joined(numbers(text.length, 0), ascii("Title\0"), text);
    return joined(item, ascii("APETAGEX"), numbers(2000, item.length + 32, 1, 0, 0, 0));
  }

  public static byte[] info(byte[] title) {
    return chunk("LIST", joined(ascii("INFO"), chunk("INAM", joined(title, new byte[1]))));
  }

  public static byte[] chunk(String name, byte[] body) {
    return joined(ascii(name), numbers(body.length), body, new byte[body.length % 2]);
  }

  /** Little-endian, in 32 bits each. */
  public static byte[] numbers(int... values) {
    var bytes = ByteBuffer.allocate(values.length * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }

  public static byte[] joined(byte[]... parts) {
    var all = new ByteArrayOutputStream();
    Stream.of(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  public static byte[] ascii(String text) {
    return text.getBytes(US_ASCII);
  }
}
