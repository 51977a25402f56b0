package mosaic.audio.tags;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import mosaic.io.FileRanges;

/**
 * Finds the titles and artists that FFmpeg hides. A file may have ID3v2, APEv2, RIFF INFO and ID3v1
 * tags at once, and FFmpeg reports one of them. What is malformed is passed over.
 */
public final class TagBlocks {
  private static final int MOST_ENTRIES = 256;
  private static final int ID3V2_HEADER = 10;
  private static final int ID3V1_BYTES = 128;
  private static final int ID3V1_FIELD = 30;
  private static final int APE_FOOTER = 32;
  private static final int CHUNK_HEADER = 8;
  private static final int FIRST_CHUNK = 12;

  private final FileChannel file;
  private final long size;

  /** An ID3v2 frame, with the position and length of its content. */
  record Frame(String name, long start, long length) {}

  private TagBlocks(FileChannel file) throws IOException {
    this.file = file;
    this.size = file.size();
  }

  /** A file's tags together with those that FFmpeg reports, the most trusted first. */
  public static List<RawTag> around(Path path, List<RawTag> reported) throws IOException {
    try (FileChannel file = FileChannel.open(path)) {
      var blocks = new TagBlocks(file);
      Map<String, Long> chunks = blocks.chunks(FIRST_CHUNK, blocks.size);
      var tags = new ArrayList<RawTag>();
      tags.add(blocks.id3v2(chunks.getOrDefault("id3 ", blocks.size)));
      tags.addAll(reported);
      tags.add(blocks.id3v2(0));
      tags.add(blocks.ape());
      tags.add(blocks.info(chunks.getOrDefault("info", blocks.size)));
      tags.add(blocks.id3v1());
      return tags;
    }
  }

  /** The frames of the ID3v2 tag in a WAV or AIFF file's chunk, or else at the file's start. */
  static List<Frame> id3Frames(FileChannel file) throws IOException {
    var blocks = new TagBlocks(file);
    return blocks.frames(blocks.chunks(FIRST_CHUNK, blocks.size).getOrDefault("id3 ", 0L));
  }

  /** Where the contents of a WAV or AIFF file's chunks start, by their names in small letters. */
  private Map<String, Long> chunks(long from, long to) throws IOException {
    var starts = new HashMap<String, Long>();
    String form = text(0, 4);
    ByteOrder order = form.equals("FORM") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    long at = form.matches("RIFF|FORM") ? from : to;
    for (int seen = 0; seen < MOST_ENTRIES && at + CHUNK_HEADER <= to; seen++) {
      String name = text(at, 4);
      name = name.equals("LIST") ? text(at + CHUNK_HEADER, 4) : name;
      starts.putIfAbsent(name.toLowerCase(Locale.ROOT), at + CHUNK_HEADER);
      long length = number(at + 4, order);
      at += CHUNK_HEADER + length + length % 2;
    }
    return starts;
  }

  private RawTag info(long start) throws IOException {
    var values = new HashMap<String, byte[]>();
    for (var chunk :
        chunks(start + 4, Math.min(size, start + littleEndian(start - 4))).entrySet()) {
      values.put(chunk.getKey(), untilZero(chunk.getValue(), littleEndian(chunk.getValue() - 4)));
    }
    return tagOf(values, "inam", "iart");
  }

  private RawTag id3v2(long start) throws IOException {
    var values = new HashMap<String, byte[]>();
    for (Frame frame : frames(start)) {
      if (frame.name.matches("TT2|TIT2|TP1|TPE1")) {
        String last = frame.name.substring(frame.name.length() - 1);
        values.putIfAbsent(last, id3Text(frame.start, frame.length));
      }
    }
    return tagOf(values, "2", "1");
  }

  private List<Frame> frames(long start) throws IOException {
    var frames = new ArrayList<Frame>();
    String header = text(start, ID3V2_HEADER);
    // The flags for unsynchronisation and an extended header are rare, and left to FFmpeg.
    if (!header.matches("(?s)ID3[\\x02-\\x04].[\\x00-\\x3F].{4}")) {
      return frames;
    }
    int version = header.charAt(3);
    int width = version == 2 ? 3 : 4;
    int frameHeader = version == 2 ? 6 : 10;
    long end = Math.min(size, start + ID3V2_HEADER + bigEndian(start + 6, 4, 7));
    long at = start + ID3V2_HEADER;
    for (int seen = 0; seen < MOST_ENTRIES && at + frameHeader < end; seen++) {
      long length = bigEndian(at + width, width, version == 4 ? 7 : 8);
      boolean isPlain = version == 2 || bigEndian(at + frameHeader - 1, 1, 8) == 0;
      if (isPlain && length > 1) {
        frames.add(new Frame(text(at, width), at + frameHeader, length));
      }
      at += frameHeader + length;
    }
    return frames;
  }

  private byte[] id3Text(long start, long length) throws IOException {
    long encoding = bigEndian(start, 1, 8);
    if (encoding != 1 && encoding != 2) {
      return untilZero(start + 1, length - 1);
    }
    String text = new String(bytes(start + 1, length - 1), encoding == 1 ? UTF_16 : UTF_16BE);
    return text.split("\0", 2)[0].getBytes(UTF_8);
  }

  private RawTag ape() throws IOException {
    var values = new HashMap<String, byte[]>();
    long footer = size - APE_FOOTER - (hasId3v1() ? ID3V1_BYTES : 0);
    boolean present = text(footer, 8).equals("APETAGEX");
    long at = present ? footer + APE_FOOTER - littleEndian(footer + 12) : footer;
    for (int seen = 0; seen < MOST_ENTRIES && at < footer; seen++) {
      byte[] key = untilZero(at + 8, RawTag.MOST_BYTES);
      long value = at + 8 + key.length + 1;
      long length = littleEndian(at);
      values.putIfAbsent(
          new String(key, ISO_8859_1).toLowerCase(Locale.ROOT), untilZero(value, length));
      at = value + length;
    }
    return tagOf(values, "title", "artist");
  }

  private RawTag id3v1() throws IOException {
    long title = hasId3v1() ? size - ID3V1_BYTES + 3 : size;
    return new RawTag(untilZero(title, ID3V1_FIELD), untilZero(title + ID3V1_FIELD, ID3V1_FIELD));
  }

  private boolean hasId3v1() throws IOException {
    return text(size - ID3V1_BYTES, 3).equals("TAG");
  }

  private static RawTag tagOf(Map<String, byte[]> values, String title, String artist) {
    return new RawTag(
        values.getOrDefault(title, new byte[0]), values.getOrDefault(artist, new byte[0]));
  }

  private long littleEndian(long start) throws IOException {
    return number(start, ByteOrder.LITTLE_ENDIAN);
  }

  private long number(long start, ByteOrder order) throws IOException {
    byte[] bytes = bytes(start, Integer.BYTES);
    return bytes.length < Integer.BYTES
        ? 0
        : Integer.toUnsignedLong(ByteBuffer.wrap(bytes).order(order).getInt());
  }

  private long bigEndian(long start, int length, int bitsPerByte) throws IOException {
    long value = 0;
    for (byte next : bytes(start, length)) {
      value = value << bitsPerByte | (next & ((1 << bitsPerByte) - 1));
    }
    return value;
  }

  private byte[] untilZero(long start, long length) throws IOException {
    return text(start, length).split("\0", 2)[0].getBytes(ISO_8859_1);
  }

  private String text(long start, long length) throws IOException {
    return new String(bytes(start, length), ISO_8859_1);
  }

  /** Fewer bytes where the file ends, and none outside it. */
  private byte[] bytes(long start, long length) throws IOException {
    long count = Math.min(Math.min(length, RawTag.MOST_BYTES), size - start);
    return start < 0 || count <= 0
        ? new byte[0]
        : FileRanges.read(file, start, (int) count).array();
  }
}
