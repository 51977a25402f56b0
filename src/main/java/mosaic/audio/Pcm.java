package mosaic.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Decoded sound, read at any place by any number of threads. Before its start and after its end it
 * is silent, so that a window may hang over either.
 */
public final class Pcm implements Samples {
  /** The rate at which remixes are mixed, played and exported. */
  public static final int MIX_RATE = 44_100;

  /** A mapped buffer holds at most 2 GB, so a long file is mapped in pages of this many frames. */
  private static final int PAGE_FRAMES = 1 << 26;

  private final List<FloatBuffer> pages;
  private final int channels;
  private final int sampleRate;
  private final long frames;

  private Pcm(List<FloatBuffer> pages, int channels, int sampleRate) {
    this.pages = pages;
    this.channels = channels;
    this.sampleRate = sampleRate;
    this.frames = pages.stream().mapToLong(page -> page.limit() / channels).sum();
  }

  /** Sound on the heap, from one array for each channel. */
  public static Pcm of(int sampleRate, float[]... channels) {
    float[] interleaved = new float[channels[0].length * channels.length];
    for (int i = 0; i < interleaved.length; i++) {
      interleaved[i] = channels[i % channels.length][i / channels.length];
    }
    return new Pcm(List.of(FloatBuffer.wrap(interleaved)), channels.length, sampleRate);
  }

  /** Sound off the heap, from a file of interleaved little-endian floats. */
  public static Pcm map(Path file, int sampleRate, int channels) throws IOException {
    long pageBytes = (long) PAGE_FRAMES * channels * Float.BYTES;
    var pages = new ArrayList<FloatBuffer>();
    try (FileChannel in = FileChannel.open(file)) {
      for (long start = 0; start < in.size(); start += pageBytes) {
        long length = Math.min(pageBytes, in.size() - start);
        ByteBuffer page = in.map(FileChannel.MapMode.READ_ONLY, start, length);
        pages.add(page.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer());
      }
    }
    return new Pcm(pages, channels, sampleRate);
  }

  public int channels() {
    return channels;
  }

  public int sampleRate() {
    return sampleRate;
  }

  @Override
  public long frames() {
    return frames;
  }

  public double seconds() {
    return (double) frames / sampleRate;
  }

  @Override
  public void read(int channel, long startFrame, float[] target, int offset, int count) {
    int done = (int) Math.max(0, Math.min(count, -startFrame));
    Arrays.fill(target, offset, offset + done, 0);
    while (done < count && startFrame + done < frames) {
      long frame = startFrame + done;
      FloatBuffer page = pages.get((int) (frame / PAGE_FRAMES));
      int inPage = (int) (frame % PAGE_FRAMES);
      int run = Math.min(count - done, page.limit() / channels - inPage);
      if (channels == 1) {
        page.get(inPage, target, offset + done, run);
      } else {
        for (int i = 0; i < run; i++) {
          target[offset + done + i] = page.get((inPage + i) * channels + channel);
        }
      }
      done += run;
    }
    Arrays.fill(target, offset + done, offset + count, 0);
  }
}
