package mosaic.fingerprint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import mosaic.music.BinarySearch;

/**
 * One immutable, memory-mapped file of the index: the spectral bits of some recordings, and every
 * position in them, sorted by the run of three words that starts there.
 */
final class IndexSegment {
  /** How many entries on each side of a run's sorted position are candidates. */
  private static final int NEIGHBOURS = 4;

  private static final int HEADER_BYTES = 16;
  private static final int MAGIC = 0x4D4F_4650;

  private final String name;
  private final List<String> keys = new ArrayList<>();

  /** The first frame of each recording, followed by the total number of frames. */
  private final int[] starts;

  private final LongBuffer spectralBits;

  /** Each entry has a word in its upper half, and the word's frame in its lower half. */
  private final LongBuffer entries;

  /** The first entry for each value of a word's upper bits, which saves most of a bisection. */
  private final IntBuffer directory;

  private final int directoryBits;

  private IndexSegment(String name, ByteBuffer bytes) throws IOException {
    this.name = name;
    int magic = bytes.getInt();
    int count = bytes.getInt();
    if (magic != MAGIC || count < 0 || count > bytes.remaining() / Long.BYTES) {
      throw new IOException("not a segment");
    }
    starts = new int[count + 1];
    int frames = bytes.getInt();
    directoryBits = bytes.getInt();
    spectralBits = take(bytes, frames * Long.BYTES).asLongBuffer();
    entries = take(bytes, frames * Long.BYTES).asLongBuffer();
    directory = take(bytes, ((1 << directoryBits) + 1) * Integer.BYTES).asIntBuffer();
    for (int i = 1; i < starts.length; i++) {
      starts[i] = starts[i - 1] + bytes.getInt();
      keys.add(UTF_8.decode(take(bytes, bytes.getInt())).toString());
    }
    if (starts[count] != frames) {
      throw new IOException("its lengths do not add up");
    }
  }

  static IndexSegment open(Path file) throws IOException {
    try (FileChannel in = FileChannel.open(file)) {
      ByteBuffer bytes = in.map(FileChannel.MapMode.READ_ONLY, 0, in.size());
      return new IndexSegment(
          String.valueOf(file.getFileName()), bytes.order(ByteOrder.LITTLE_ENDIAN));
    } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
      throw new IOException("it is cut short", e);
    }
  }

  static void write(Path file, Map<String, LongBuffer> recordings) throws IOException {
    int frames = recordings.values().stream().mapToInt(LongBuffer::limit).sum();
    int bits = Math.max(1, Integer.SIZE - 2 - Integer.numberOfLeadingZeros(frames));
    try (var out = new Output(file)) {
      out.room(HEADER_BYTES).putInt(MAGIC).putInt(recordings.size()).putInt(frames).putInt(bits);
      long[] all = new long[frames];
      LongBuffer joined = LongBuffer.wrap(all);
      recordings.values().forEach(each -> joined.put(each.duplicate()));
      for (long frame : all) {
        out.room(Long.BYTES).putLong(frame);
      }
      writeEntries(sortedEntries(joined.rewind()), bits, out);
      for (Map.Entry<String, LongBuffer> recording : recordings.entrySet()) {
        byte[] key = recording.getKey().getBytes(UTF_8);
        out.room(8 + key.length).putInt(recording.getValue().limit()).putInt(key.length).put(key);
      }
    }
  }

  String name() {
    return name;
  }

  int frames() {
    return spectralBits.limit();
  }

  /** Each recording's spectral bits, by its key. */
  Map<String, LongBuffer> recordings() {
    var recordings = new LinkedHashMap<String, LongBuffer>();
    for (int i = 0; i < keys.size(); i++) {
      recordings.put(keys.get(i), spectralBits.slice(starts[i], starts[i + 1] - starts[i]));
    }
    return recordings;
  }

  LongBuffer spectralBits() {
    return spectralBits;
  }

  String keyAt(int place) {
    int found = Arrays.binarySearch(starts, place);
    return keys.get(Math.min(keys.size() - 1, found >= 0 ? found : -found - 2));
  }

  /**
   * Reports the frames that have {@code word}. If there are many, it reports only those whose next
   * two words sort nearest to {@code next}.
   */
  void find(int word, long next, IntConsumer places) {
    int bucket = bucketOf(word, directoryBits);
    int end = directory.get(bucket + 1);
    int from = BinarySearch.first(directory.get(bucket), end, i -> wordAt(i) < word);
    if (from == end || wordAt(from) != word) {
      return;
    }
    int to = BinarySearch.first(from, end, i -> wordAt(i) == word);
    if (to - from > 2 * NEIGHBOURS) {
      int own =
          BinarySearch.first(from, to, i -> following(spectralBits, (int) entries.get(i)) < next);
      from = Math.max(from, own - NEIGHBOURS);
      to = Math.min(to, own + NEIGHBOURS);
    }
    for (int i = from; i < to; i++) {
      places.accept((int) entries.get(i));
    }
  }

  /** The two words after a place, as {@link #find} takes them. */
  static long following(LongBuffer spectralBits, int place) {
    return place + 2 >= spectralBits.limit()
        ? 0
        : (long) SubFingerprints.word(spectralBits.get(place + 1)) << Integer.SIZE
            | Integer.toUnsignedLong(SubFingerprints.word(spectralBits.get(place + 2)));
  }

  private int wordAt(int entry) {
    return (int) (entries.get(entry) >> Integer.SIZE);
  }

  private static long[] sortedEntries(LongBuffer spectralBits) {
    long[] entries = new long[spectralBits.limit()];
    Arrays.setAll(
        entries,
        place -> (long) SubFingerprints.word(spectralBits.get(place)) << Integer.SIZE | place);
    Arrays.sort(entries);
    for (int from = 0, to; from < entries.length; from = to) {
      long word = entries[from] >> Integer.SIZE;
      to = from + 1;
      while (to < entries.length && entries[to] >> Integer.SIZE == word) {
        to++;
      }
      // Silence is the commonest word by far, and is never looked up.
      if (to - from > 2 * NEIGHBOURS && word != 0) {
        long[] byRun =
            Arrays.stream(entries, from, to)
                .boxed()
                .sorted(
                    Comparator.comparingLong(entry -> following(spectralBits, entry.intValue())))
                .mapToLong(Long::longValue)
                .toArray();
        System.arraycopy(byRun, 0, entries, from, byRun.length);
      }
    }
    return entries;
  }

  private static void writeEntries(long[] entries, int bits, Output out) throws IOException {
    for (long entry : entries) {
      out.room(Long.BYTES).putLong(entry);
    }
    int next = 0;
    for (int bucket = 0; bucket <= 1 << bits; bucket++) {
      while (next < entries.length
          && bucketOf((int) (entries[next] >> Integer.SIZE), bits) < bucket) {
        next++;
      }
      out.room(Integer.BYTES).putInt(next);
    }
  }

  /** Buckets are in the words' signed order. */
  private static int bucketOf(int word, int bits) {
    return (word ^ Integer.MIN_VALUE) >>> (Integer.SIZE - bits);
  }

  private static ByteBuffer take(ByteBuffer bytes, int length) {
    ByteBuffer taken = bytes.slice(bytes.position(), length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.position(bytes.position() + length);
    return taken;
  }

  /** A buffered file of little-endian numbers. */
  private static final class Output implements Closeable {
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    private final OutputStream out;

    Output(Path file) throws IOException {
      out = Files.newOutputStream(file);
    }

    ByteBuffer room(int bytes) throws IOException {
      if (buffer.remaining() < bytes) {
        out.write(buffer.array(), 0, buffer.position());
        buffer.clear();
      }
      return buffer;
    }

    @Override
    public void close() throws IOException {
      try (out) {
        out.write(buffer.array(), 0, buffer.position());
      }
    }
  }
}
