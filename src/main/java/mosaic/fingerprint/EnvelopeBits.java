package mosaic.fingerprint;

import java.util.Arrays;
import mosaic.audio.Pcm;

/** Computes the envelope bits: whether the level in four wide bands is rising, every 5 ms. */
final class EnvelopeBits {
  static final int BANDS = 4;
  static final int STEPS = Integer.SIZE / BANDS;
  static final double STEP_SECONDS = Fingerprint.FRAME_SECONDS / STEPS;

  /** 20 ms. */
  private static final int WINDOW_FRAMES = 128;

  /** Above the bass, where a tone control would delay the sound. */
  private static final double[] EDGE_HERTZ = {350, 700, 1200, 1900, 2800};

  private final BandLevels bands;

  EnvelopeBits(Pcm sound) {
    bands = new BandLevels(sound, WINDOW_FRAMES, EDGE_HERTZ);
  }

  /** The frame that starts at a moment of the recording; bit {@code step * BANDS + band}. */
  int bits(Alignment alignment, double seconds) {
    int bits = 0;
    float[] before = bands.at(alignment.inCopy(seconds - STEP_SECONDS / 2));
    for (int step = 0; step < STEPS; step++) {
      float[] after = bands.at(alignment.inCopy(seconds + (step + 0.5) * STEP_SECONDS));
      for (int band = 0; band < BANDS; band++) {
        bits |= after[band] > before[band] ? 1 << (step * BANDS + band) : 0;
      }
      before = after;
    }
    return bits;
  }

  /**
   * How steeply each band rises, from -1 to 1, at {@code count} moments with {@code perStep} of
   * them in every step.
   */
  float[][] rises(Alignment alignment, double seconds, int count, int perStep) {
    float[][] levels = new float[count + perStep][];
    Arrays.setAll(
        levels,
        i -> bands.at(alignment.inCopy(seconds + ((double) i / perStep - 0.5) * STEP_SECONDS)));
    float[][] rises = new float[count][BANDS];
    for (int i = 0; i < count; i++) {
      for (int band = 0; band < BANDS; band++) {
        float sum = levels[i + perStep][band] + levels[i][band];
        rises[i][band] = sum > 0 ? (levels[i + perStep][band] - levels[i][band]) / sum : 0;
      }
    }
    return rises;
  }
}
