package mosaic.separation;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mosaic.audio.SongLevel;
import mosaic.audio.StereoBuffer;
import mosaic.io.FileRanges;

/**
 * The file that holds one chunk of a song's stored stems. Each stem's left and right channels
 * follow one another, each as a float that scales it and then 16-bit samples.
 */
public final class ChunkFile {
  private ChunkFile() {}

  /** Writes the first {@code frames} of each stem. */
  public static void write(Path file, List<StereoBuffer> stems, int frames) throws IOException {
    var bytes =
        ByteBuffer.allocate((int) bytes(stems.size(), frames)).order(ByteOrder.LITTLE_ENDIAN);
    for (StereoBuffer stem : stems) {
      for (float[] samples : List.of(stem.left, stem.right)) {
        float step = Math.max(Float.MIN_NORMAL, SongLevel.peakOf(samples) / Short.MAX_VALUE);
        bytes.putFloat(step);
        for (int i = 0; i < frames; i++) {
          bytes.putShort((short) Math.round(samples[i] / step));
        }
      }
    }
    Files.write(file, bytes.array());
  }

  static long bytes(int stems, int frames) {
    return 2L * stems * (Float.BYTES + (long) frames * Short.BYTES);
  }

  /**
   * Adds part of one channel, times {@code sign}, to the whole of {@code sum}.
   *
   * @param row twice the stem's index, plus the channel
   * @param frames how many the chunk has
   */
  static void add(FileChannel file, int row, int frames, int firstFrame, int sign, float[] sum)
      throws IOException {
    long start = row * bytes(1, frames) / 2;
    float step = sign * FileRanges.read(file, start, Float.BYTES).getFloat();
    start += Float.BYTES + (long) firstFrame * Short.BYTES;
    ShortBuffer samples = FileRanges.read(file, start, sum.length * Short.BYTES).asShortBuffer();
    for (int i = 0; i < sum.length; i++) {
      sum[i] += step * samples.get(i);
    }
  }
}
