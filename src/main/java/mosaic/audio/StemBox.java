package mosaic.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import mosaic.io.BadInputException;
import mosaic.io.FileRanges;
import mosaic.io.json.Json;

/**
 * The box {@code moov/udta/stem} of a stem MP4 (Native Instruments, Mixxx). Its JSON names the four
 * audio streams that follow the mix.
 */
public final class StemBox {
  public static final int STEMS = 4;

  private static final int HEADER_BYTES = 8;
  private static final int MOST_BOXES = 256;
  private static final int MOST_JSON_BYTES = 1 << 16;

  /** A box's content, as positions in the file. */
  private record Range(long start, long end) {}

  private StemBox() {}

  /** The names of the stems; empty for any other file, or if the box is damaged. */
  public static List<String> names(Path path) {
    try (FileChannel file = FileChannel.open(path)) {
      var box = new Range(0, file.size());
      for (String type : List.of("moov", "udta", "stem")) {
        box = find(file, box, type);
      }
      int length = (int) Math.min(MOST_JSON_BYTES, box.end - box.start);
      byte[] json = FileRanges.read(file, box.start, length).array();
      while (length > 0 && json[length - 1] == 0) {
        length--; // Some writers end the text with a zero byte.
      }
      List<String> names =
          Json.parse(new ByteArrayInputStream(json, 0, length))
              .get("stems")
              .list(STEMS, stem -> stem.get("name").text());
      return names.size() == STEMS ? names : List.of();
    } catch (IOException | BadInputException e) {
      return List.of();
    }
  }

  /** The first box of a type within a range, or an empty range (ISO/IEC 14496-12, 4.2). */
  private static Range find(FileChannel file, Range within, String type) throws IOException {
    long at = within.start;
    for (int seen = 0; seen < MOST_BOXES && at + HEADER_BYTES <= within.end; seen++) {
      ByteBuffer header = FileRanges.read(file, at, HEADER_BYTES).order(ByteOrder.BIG_ENDIAN);
      long size = Integer.toUnsignedLong(header.getInt());
      long start = at + HEADER_BYTES;
      if (size == 1) {
        size = FileRanges.read(file, start, Long.BYTES).order(ByteOrder.BIG_ENDIAN).getLong();
        start += Long.BYTES;
      } else if (size == 0) {
        size = within.end - at;
      }
      if (size < start - at || size > within.end - at) {
        break;
      } else if (ISO_8859_1.decode(header).toString().equals(type)) {
        return new Range(start, at + size);
      }
      at += size;
    }
    return new Range(0, 0);
  }
}
