package mosaic.audio;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static mosaic.audio.Pcm.MIX_RATE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import mosaic.io.Progress;

/** Writes stereo WAV at {@link Pcm#MIX_RATE}, in 16 bits or in floating point. */
public final class WavFile {
  public static final int BYTES_PER_FRAME = 4;

  private static final int FLOAT_BYTES_PER_FRAME = 2 * Float.BYTES;
  private static final short INTEGER_SAMPLES = 1;
  private static final short FLOAT_SAMPLES = 3;
  private static final int HEADER_BYTES = 44;
  private static final int BLOCK_FRAMES = 1 << 14;

  private WavFile() {}

  public static void write(Path file, StereoSource sound, long frames, Progress progress)
      throws IOException {
    write(file, sound, frames, Tags.NONE, progress);
  }

  static void write(Path file, StereoSource sound, long frames, Tags tags, Progress progress)
      throws IOException {
    byte[] tail = tags.equals(Tags.NONE) ? new byte[0] : chunk("id3 ", tags.id3());
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(header(INTEGER_SAMPLES, BYTES_PER_FRAME, frames, tail.length));
      for (long done = 0; done < frames; done += BLOCK_FRAMES) {
        out.write(samples(sound, (int) Math.min(BLOCK_FRAMES, frames - done)));
        progress.report("Mixing", (double) done / frames);
      }
      out.write(tail);
    }
  }

  /** Writes 32-bit floating point, which keeps what is above full scale. */
  public static void writeFloat(
      OutputStream out, StereoSource sound, long frames, Progress progress) throws IOException {
    out.write(header(FLOAT_SAMPLES, FLOAT_BYTES_PER_FRAME, frames, 0));
    var block = new StereoBuffer((int) Math.min(BLOCK_FRAMES, frames));
    ByteBuffer bytes =
        ByteBuffer.allocate(block.frames() * FLOAT_BYTES_PER_FRAME).order(ByteOrder.LITTLE_ENDIAN);
    for (long done = 0; done < frames; done += BLOCK_FRAMES) {
      int count = (int) Math.min(BLOCK_FRAMES, frames - done);
      sound.read(block.left, block.right, count);
      bytes.clear();
      for (int i = 0; i < count; i++) {
        bytes.putFloat(block.left[i]).putFloat(block.right[i]);
      }
      out.write(bytes.array(), 0, bytes.position());
      progress.report("Mixing", (double) done / frames);
    }
  }

  /** The next frames as a WAV file holds them: interleaved, little-endian. */
  public static byte[] samples(StereoSource sound, int frames) {
    float[] left = new float[frames];
    float[] right = new float[frames];
    sound.read(left, right, frames);
    ByteBuffer bytes = ByteBuffer.allocate(frames * BYTES_PER_FRAME).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < frames; i++) {
      bytes.putShort(toShort(left[i])).putShort(toShort(right[i]));
    }
    return bytes.array();
  }

  private static short toShort(float sample) {
    return (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(sample * 32768)));
  }

  /** A chunk is padded to an even length. */
  private static byte[] chunk(String id, byte[] body) {
    return ByteBuffer.allocate(8 + body.length + body.length % 2)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(id.getBytes(US_ASCII))
        .putInt(body.length)
        .put(body)
        .array();
  }

  private static byte[] header(short encoding, int frameBytes, long frames, int tailBytes) {
    long dataBytes = frames * frameBytes;
    return ByteBuffer.allocate(HEADER_BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("RIFF".getBytes(US_ASCII))
        .putInt((int) (dataBytes + tailBytes + HEADER_BYTES - 8))
        .put("WAVEfmt ".getBytes(US_ASCII))
        .putInt(16) // bytes in this chunk
        .putShort(encoding)
        .putShort((short) 2) // channels
        .putInt(MIX_RATE)
        .putInt(MIX_RATE * frameBytes)
        .putShort((short) frameBytes)
        .putShort((short) (frameBytes / 2 * Byte.SIZE))
        .put("data".getBytes(US_ASCII))
        .putInt((int) dataBytes)
        .array();
  }
}
