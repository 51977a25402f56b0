package mosaic.audio;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** The length that a WAV file claims. FFmpeg goes by the file's size, and so never sees a cut. */
public final class WavHeader {
  private static final int HEAD_BYTES = 1 << 16;
  private static final int FIRST_CHUNK = 12;
  private static final int CHUNK_HEAD = 8;
  private static final int BYTE_RATE = 8;

  /** A writer that cannot go back to fill the size in leaves about 2 GB there, or the most. */
  private static final long UNKNOWN_SIZE = 0x7FFF_0000L;

  private WavHeader() {}

  /** The seconds that a file claims and lacks; 0 if it claims none, or is no WAV file. */
  public static double missingSeconds(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return missingSeconds(in.readNBytes(HEAD_BYTES), Files.size(file));
    }
  }

  public static double missingSeconds(byte[] head, long fileBytes) {
    if (head.length < FIRST_CHUNK || !id(head, 0).equals("RIFF") || !id(head, 8).equals("WAVE")) {
      return 0;
    }
    ByteBuffer numbers = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
    long bytesPerSecond = 0;
    for (long next = FIRST_CHUNK; next + CHUNK_HEAD + BYTE_RATE + Integer.BYTES <= head.length; ) {
      int at = (int) next;
      long size = Integer.toUnsignedLong(numbers.getInt(at + Integer.BYTES));
      if (id(head, at).equals("fmt ")) {
        bytesPerSecond = Integer.toUnsignedLong(numbers.getInt(at + CHUNK_HEAD + BYTE_RATE));
      } else if (id(head, at).equals("data")) {
        double missing = Math.max(0, at + CHUNK_HEAD + size - fileBytes);
        return bytesPerSecond == 0 || size >= UNKNOWN_SIZE ? 0 : missing / bytesPerSecond;
      }
      next += CHUNK_HEAD + size + size % 2;
    }
    return 0;
  }

  private static String id(byte[] head, int at) {
    return new String(head, at, Integer.BYTES, US_ASCII);
  }
}
