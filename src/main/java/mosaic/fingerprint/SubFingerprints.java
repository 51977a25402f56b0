package mosaic.fingerprint;

import java.util.Arrays;
import mosaic.audio.Pcm;

/**
 * Computes Haitsma and Kalker's bits, frame by frame: whether the difference between two
 * neighbouring bands grows. Their 33 bands from 300 to 2000 Hz are each a semitone wide, so their
 * 32-bit word is a slice of our 64 semitone bits, and a transposition is a bit shift.
 */
final class SubFingerprints {
  /** How far a frame reaches to either side of its moment. */
  static final double REACH_SECONDS = 0.18;

  /** The bits that depend on a band from D♯4 to D5, where a voice is strongest. */
  static final long VOCAL_BITS = ((1L << 13) - 1) << 26;

  /** 320 ms. */
  private static final int WINDOW_FRAMES = 2048;

  private static final double LOWEST_HERTZ = 65.406; // C2
  private static final int FIRST_WORD_BIT = 26; // D4, 294 Hz
  private static final double SILENT_POWER = 1e-6;

  private final BandLevels bands;
  private final Alignment alignment;
  private double seconds;
  private float[] before;

  /**
   * One frame.
   *
   * @param changes each bit's margin, whose sign is the bit
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  record Frame(long bits, float[] changes, boolean isSilent) {
    /** The bits with the widest margins, which a codec is least likely to flip. */
    long strongest(int count) {
      return ~weakest(Long.SIZE - count, -1L);
    }

    /** The {@code count} bits of {@code among} with the narrowest margins. */
    long weakest(int count, long among) {
      long[] ranked = new long[Long.SIZE];
      for (int bit = 0; bit < Long.SIZE; bit++) {
        float margin = (among >>> bit & 1) == 0 ? Float.MAX_VALUE : Math.abs(changes[bit]);
        ranked[bit] = (long) Float.floatToIntBits(margin) << Integer.SIZE | bit;
      }
      Arrays.sort(ranked);
      long mask = 0;
      for (int i = 0; i < count; i++) {
        mask |= 1L << (int) ranked[i];
      }
      return mask;
    }
  }

  /** Starts at {@code seconds} on the recording's time line. */
  SubFingerprints(Pcm copy, Alignment alignment, double seconds) {
    double[] edges = new double[Long.SIZE + 2];
    Arrays.setAll(edges, i -> LOWEST_HERTZ * Math.pow(2, (i - 0.5) / 12) / alignment.stretch());
    this.bands = new BandLevels(copy, WINDOW_FRAMES, edges);
    this.alignment = alignment;
    this.seconds = seconds - Fingerprint.FRAME_SECONDS / 2;
    this.before = bands.at(alignment.inCopy(this.seconds));
  }

  /** Haitsma and Kalker's sub-fingerprint. */
  static int word(long bits) {
    return (int) (bits >>> FIRST_WORD_BIT);
  }

  /** The bits that {@link #word} takes. */
  static long wordBits() {
    return 0xFFFF_FFFFL << FIRST_WORD_BIT;
  }

  /** Transposes the bits down by some semitones, filling with zeros. */
  static long lowered(long bits, int semitones) {
    return semitones >= 0 ? bits >>> semitones : bits << -semitones;
  }

  Frame next() {
    seconds += Fingerprint.FRAME_SECONDS;
    float[] after = bands.at(alignment.inCopy(seconds));
    float[] changes = new float[Long.SIZE];
    long bits = 0;
    double power = 0;
    for (int bit = 0; bit < Long.SIZE; bit++) {
      changes[bit] = (after[bit] - after[bit + 1]) - (before[bit] - before[bit + 1]);
      bits |= changes[bit] > 0 ? 1L << bit : 0;
      power += after[bit] * after[bit];
    }
    before = after;
    return new Frame(bits, changes, power < SILENT_POWER);
  }
}
