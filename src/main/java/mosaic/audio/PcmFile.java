package mosaic.audio;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import mosaic.io.FileRanges;

/**
 * Decoded stereo sound that is read from its file on demand. Unlike a mapped {@link Pcm}, one pass
 * over a long song leaves none of it in the process's resident memory.
 */
public final class PcmFile implements Samples, Closeable {
  private static final int FRAME_BYTES = 2 * Float.BYTES;

  private final FileChannel file;
  private final long frames;

  /** Opens a file of interleaved little-endian floats. */
  public PcmFile(Path path) throws IOException {
    file = FileChannel.open(path);
    frames = file.size() / FRAME_BYTES;
  }

  @Override
  public long frames() {
    return frames;
  }

  @Override
  public void read(int channel, long startFrame, float[] target, int offset, int count) {
    Arrays.fill(target, offset, offset + count, 0);
    long first = Math.max(0, startFrame);
    int inside = (int) Math.max(0, Math.min(frames, startFrame + count) - first);
    try {
      FloatBuffer samples =
          FileRanges.read(file, first * FRAME_BYTES, inside * FRAME_BYTES).asFloatBuffer();
      for (int i = 0; i < inside; i++) {
        target[offset + (int) (first - startFrame) + i] = samples.get(2 * i + channel);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
