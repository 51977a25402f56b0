package mosaic.audio.tags;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import mosaic.io.FileRanges;

/** The content of a box in an MP4 file, as positions in it (ISO/IEC 14496-12, 4.2). */
public record Mp4Box(long start, long end) {
  private static final int HEADER_BYTES = 8;
  private static final int MOST_BOXES = 256;

  /** The first box at a path of types from the top of the file; an empty one if there is none. */
  public static Mp4Box at(FileChannel file, String... types) throws IOException {
    var box = new Mp4Box(0, file.size());
    for (String type : types) {
      box = box.children(file, type).stream().findFirst().orElse(new Mp4Box(0, 0));
    }
    return box;
  }

  /** The content, cut to a length. */
  public byte[] read(FileChannel file, int mostBytes) throws IOException {
    return FileRanges.read(file, start, (int) Math.min(mostBytes, end - start)).array();
  }

  /** Without a header of some bytes. */
  Mp4Box after(int bytes) {
    return new Mp4Box(Math.min(start + bytes, end), end);
  }

  List<Mp4Box> children(FileChannel file, String type) throws IOException {
    var found = new ArrayList<Mp4Box>();
    long at = start;
    for (int seen = 0; seen < MOST_BOXES && at + HEADER_BYTES <= end; seen++) {
      ByteBuffer header = FileRanges.read(file, at, HEADER_BYTES).order(ByteOrder.BIG_ENDIAN);
      long size = Integer.toUnsignedLong(header.getInt());
      long content = at + HEADER_BYTES;
      if (size == 1 && content + Long.BYTES <= end) {
        size = FileRanges.read(file, content, Long.BYTES).order(ByteOrder.BIG_ENDIAN).getLong();
        content += Long.BYTES;
      } else if (size == 0) {
        size = end - at;
      }
      if (size < content - at || size > end - at) {
        break;
      } else if (ISO_8859_1.decode(header).toString().equals(type)) {
        found.add(new Mp4Box(content, at + size));
      }
      at += size;
    }
    return found;
  }
}
