package mosaic.audio.ffmpeg;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** Writes a stretch of the samples that it is given to a file of floats. */
final class SoundWriter implements AutoCloseable {
  private static final int SILENCE_FRAMES = 1 << 14;

  private final FileChannel out;
  private final int rate;
  private final int channels;
  private long toSkip;
  private long toWrite;

  /** Leaves out the first {@code skipSeconds}, and all that follows the next {@code seconds}. */
  SoundWriter(Path target, int rate, int channels, double skipSeconds, double seconds)
      throws IOException {
    this.out = FileChannel.open(target, CREATE, WRITE, TRUNCATE_EXISTING);
    this.rate = rate;
    this.channels = channels;
    this.toSkip = Math.round(Math.max(0, skipSeconds) * rate);
    this.toWrite = Math.round(seconds * rate);
  }

  /** Reads samples in the format {@code AV_SAMPLE_FMT_FLT}. */
  static float[] floats(ByteBuffer bytes) {
    float[] samples = new float[bytes.remaining() / Float.BYTES];
    bytes.order(ByteOrder.nativeOrder()).asFloatBuffer().get(samples);
    // A file of floats may hold NaN, and one of those would silence a whole mix from there on.
    for (int i = 0; i < samples.length; i++) {
      if (!Float.isFinite(samples[i])) {
        samples[i] = 0;
      }
    }
    return samples;
  }

  void write(float[] samples) throws IOException {
    int frames = samples.length / channels;
    int skipped = (int) Math.min(toSkip, frames);
    int kept = (int) Math.min(toWrite, frames - skipped);
    toSkip -= skipped;
    toWrite -= kept;
    var bytes = ByteBuffer.allocate(kept * channels * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(samples, skipped * channels, kept * channels);
    while (bytes.hasRemaining()) {
      out.write(bytes);
    }
  }

  void writeSilence(double seconds) throws IOException {
    for (long left = Math.round(seconds * rate); left > 0; left -= SILENCE_FRAMES) {
      write(new float[(int) Math.min(left, SILENCE_FRAMES) * channels]);
    }
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
