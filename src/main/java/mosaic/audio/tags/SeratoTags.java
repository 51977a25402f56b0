package mosaic.audio.tags;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import mosaic.io.BadInputException;
import mosaic.io.FileRanges;

/**
 * Finds the objects that Serato stores in a song's tags: as ID3 frames in MP3, AIFF and WAV, and in
 * Base64 in FLAC and MP4. Each has a media type, a file name and its own name before its data. What
 * is malformed is passed over.
 */
public final class SeratoTags {
  private static final int MOST_BYTES = 1 << 20;
  private static final int MOST_BLOCKS = 256;
  private static final int FLAC_COMMENTS = 4;
  private static final int FLAC_LAST_BLOCK = 0x80;

  private final FileChannel file;
  private final Map<String, byte[]> objects = new HashMap<>();

  private SeratoTags(FileChannel file) {
    this.file = file;
  }

  /** The data of each object by its name, such as "Serato BeatGrid". */
  public static Map<String, byte[]> of(Path path) {
    try (FileChannel file = FileChannel.open(path)) {
      var tags = new SeratoTags(file);
      for (TagBlocks.Frame frame : TagBlocks.id3Frames(file)) {
        if (frame.name().matches("GEOB?")) {
          tags.add(tags.bytes(frame.start() + 1, frame.length() - 1).array());
        }
      }
      tags.addFlac();
      tags.addMp4();
      return tags.objects;
    } catch (IOException e) {
      throw BadInputException.of(path, e);
    }
  }

  /** Decodes Base64 as Serato writes it: in lines, unpadded, and at times a letter short. */
  public static byte[] fromBase64(byte[] text) {
    String letters = new String(text, ISO_8859_1).replaceAll("[^A-Za-z0-9+/]", "");
    return Base64.getDecoder().decode(letters.length() % 4 == 1 ? letters + "A" : letters);
  }

  private void add(byte[] object) {
    String[] parts = new String(object, ISO_8859_1).split("\0", 4);
    if (parts.length == 4 && parts[2].startsWith("Serato ")) {
      objects.putIfAbsent(parts[2], parts[3].getBytes(ISO_8859_1));
    }
  }

  private void addFlac() throws IOException {
    boolean more = ISO_8859_1.decode(bytes(0, 4)).toString().equals("fLaC");
    long at = 4;
    for (int seen = 0; more && seen < MOST_BLOCKS && at + 4 <= file.size(); seen++) {
      int header = bytes(at, 4).order(ByteOrder.BIG_ENDIAN).getInt();
      int type = header >>> 24;
      int length = header & 0xFFFFFF;
      if ((type & ~FLAC_LAST_BLOCK) == FLAC_COMMENTS) {
        addComments(bytes(at + 4, length));
        return;
      }
      more = (type & FLAC_LAST_BLOCK) == 0;
      at += 4 + length;
    }
  }

  /** A vendor's name and a count come before the comments. Each text follows its length. */
  private void addComments(ByteBuffer block) {
    for (int at = 0; at + Integer.BYTES <= block.limit(); ) {
      int start = at + Integer.BYTES;
      int length = block.getInt(at);
      if (length < 0 || length > block.limit() - start) {
        return;
      }
      String[] comment = ISO_8859_1.decode(block.slice(start, length)).toString().split("=", 2);
      if (comment.length == 2 && comment[0].toUpperCase(Locale.ROOT).startsWith("SERATO_")) {
        add(fromBase64(comment[1].getBytes(ISO_8859_1)));
      }
      at = start + length + (at == 0 ? Integer.BYTES : 0);
    }
  }

  /** The box "meta" starts with a version, and "data" with a type and a locale. */
  private void addMp4() throws IOException {
    List<Mp4Box> lists = Mp4Box.at(file, "moov", "udta", "meta").after(4).children(file, "ilst");
    for (Mp4Box item : lists.isEmpty() ? lists : lists.get(0).children(file, "----")) {
      for (Mp4Box data : item.children(file, "data")) {
        add(fromBase64(data.after(8).read(file, MOST_BYTES)));
      }
    }
  }

  /** Fewer bytes where the file ends. */
  private ByteBuffer bytes(long start, long length) throws IOException {
    long count = Math.min(Math.min(length, MOST_BYTES), file.size() - start);
    return FileRanges.read(file, start, (int) Math.max(0, count));
  }
}
