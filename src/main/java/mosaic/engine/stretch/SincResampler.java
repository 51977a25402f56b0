package mosaic.engine.stretch;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import mosaic.audio.Samples;
import mosaic.audio.StereoBuffer;

/**
 * A song played faster or slower like a tape, which changes its pitch. Frame {@code n} here is the
 * song at {@code n * pitch}, through a windowed sinc. TarsosDSP's resampler is a stream, whereas
 * the phase vocoder asks for overlapping windows by position.
 */
final class SincResampler {
  private static final int TAPS = 32;
  private static final int PHASES = 1024;
  private static final int BUFFER_FRAMES = 1 << 15;
  private static final int RUN_FRAMES = 1024;

  /** How far a window may reach back behind the last one without being made again. */
  private static final int HISTORY_FRAMES = BUFFER_FRAMES / 2;

  /** Of the lower Nyquist frequency; leaves room for the filter's slope. */
  private static final double PASSBAND = 0.92;

  private static final LoadingCache<Double, float[]> KERNELS =
      Caffeine.newBuilder().maximumSize(64).build(SincResampler::kernel);

  private final Samples song;
  private final double pitch;
  private final float[] kernel;
  private final StereoBuffer buffer = new StereoBuffer(BUFFER_FRAMES);
  private final StereoBuffer input;
  private long bufferStart;
  private int filled;

  SincResampler(Samples song, double pitch) {
    this.song = song;
    this.pitch = pitch;
    this.kernel = KERNELS.get(PASSBAND / Math.max(1, pitch));
    this.input = new StereoBuffer((int) (RUN_FRAMES * pitch) + TAPS + 2);
  }

  /** Fills {@code window} from {@code start} on. Cheap when windows move forwards. */
  void read(long start, StereoBuffer window) {
    if (start < bufferStart || start > bufferStart + filled + RUN_FRAMES) {
      bufferStart = start - RUN_FRAMES;
      filled = 0;
    }
    while (start + window.frames() > bufferStart + filled) {
      if (filled == BUFFER_FRAMES) {
        buffer.advance(BUFFER_FRAMES - HISTORY_FRAMES);
        bufferStart += BUFFER_FRAMES - HISTORY_FRAMES;
        filled = HISTORY_FRAMES;
      }
      appendRun();
    }
    int offset = (int) (start - bufferStart);
    System.arraycopy(buffer.left, offset, window.left, 0, window.frames());
    System.arraycopy(buffer.right, offset, window.right, 0, window.frames());
  }

  private void appendRun() {
    long first = bufferStart + filled;
    if (pitch == 1) {
      song.read(0, first, buffer.left, filled, RUN_FRAMES);
      song.read(1, first, buffer.right, filled, RUN_FRAMES);
    } else {
      long base = (long) Math.floor(first * pitch);
      song.read(0, base - TAPS / 2 + 1, input.left);
      song.read(1, base - TAPS / 2 + 1, input.right);
      for (int i = 0; i < RUN_FRAMES; i++) {
        interpolate((first + i) * pitch - base, filled + i);
      }
    }
    filled += RUN_FRAMES;
  }

  private void interpolate(double position, int target) {
    int whole = (int) position;
    int phase = (int) ((position - whole) * PHASES + 0.5);
    int row = phase * TAPS;
    // Two sums a channel, so that no addition waits for the one before it.
    float evenLeft = 0;
    float evenRight = 0;
    float oddLeft = 0;
    float oddRight = 0;
    for (int tap = 0; tap < TAPS; tap += 2) {
      evenLeft += kernel[row + tap] * input.left[whole + tap];
      evenRight += kernel[row + tap] * input.right[whole + tap];
      oddLeft += kernel[row + tap + 1] * input.left[whole + tap + 1];
      oddRight += kernel[row + tap + 1] * input.right[whole + tap + 1];
    }
    buffer.left[target] = evenLeft + oddLeft;
    buffer.right[target] = evenRight + oddRight;
  }

  /** A Blackman-windowed sinc, with a row of taps for each fraction of a frame. */
  private static float[] kernel(double cutoff) {
    float[] rows = new float[(PHASES + 1) * TAPS];
    for (int i = 0; i < rows.length; i++) {
      int phase = i / TAPS;
      double x = Math.PI * (i % TAPS - (TAPS / 2.0 - 1) - (double) phase / PHASES);
      double window = 0.42 + 0.5 * Math.cos(2 * x / TAPS) + 0.08 * Math.cos(4 * x / TAPS);
      rows[i] = (float) (window * (x == 0 ? cutoff : Math.sin(cutoff * x) / x));
    }
    return rows;
  }
}
