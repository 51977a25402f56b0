package mosaic.engine.stretch;

import java.util.Arrays;
import java.util.function.IntPredicate;
import mosaic.audio.spectrum.StereoSpectrum;

/**
 * The rotation that each bin's phase is given, so that held notes run on smoothly from one window
 * to the next. All bins around a peak get the peak's rotation (Laroche and Dolson's identity phase
 * locking), and both channels get the same, which keeps the stereo image and the mono sum.
 */
final class PhaseLock {
  /**
   * A peak that gains this factor in power is a new note, and starts from the song's own phase. If
   * it took over the rotation of the noise before it, two copies of a song would sound unlike.
   */
  private static final float NEW_NOTE_RISE = 3;

  /** The earlier power decays slowly, or the beating of two close notes would look like onsets. */
  private static final float MEMORY = 0.7f;

  /** Keeps the decay away from denormal numbers, which are slow. */
  private static final float SILENCE = 1e-20f;

  private final float[] cos = new float[StereoSpectrum.BINS];
  private final float[] sin = new float[StereoSpectrum.BINS];
  private final float[] powerBefore = new float[StereoSpectrum.BINS];

  PhaseLock() {
    Arrays.fill(cos, 1);
  }

  /**
   * Updates the rotations for the next window.
   *
   * @param last the window that was played last
   * @param leadIn the window one hop before the next in the song; what {@code last} would have been
   *     with no stretching
   * @param power of the next window's bins
   * @param keep whether a peak keeps its rotation; one that does not gets the song's own phase back
   */
  void advance(StereoSpectrum last, StereoSpectrum leadIn, float[] power, IntPredicate keep) {
    int start = 0;
    while (start < StereoSpectrum.BINS) {
      int peak = start;
      while (peak + 1 < StereoSpectrum.BINS && power[peak + 1] >= power[peak]) {
        peak++;
      }
      int end = peak + 1;
      while (end < StereoSpectrum.BINS && power[end] < power[end - 1]) {
        end++;
      }
      if (power[peak] < NEW_NOTE_RISE * powerBefore[peak] && keep.test(peak)) {
        addRotation(peak, last, leadIn);
      } else {
        cos[peak] = 1;
        sin[peak] = 0;
      }
      Arrays.fill(cos, start, end, cos[peak]);
      Arrays.fill(sin, start, end, sin[peak]);
      start = end;
    }
    for (int bin = 0; bin < StereoSpectrum.BINS; bin++) {
      powerBefore[bin] = Math.max(power[bin], MEMORY * powerBefore[bin] + SILENCE);
    }
  }

  void apply(StereoSpectrum source, StereoSpectrum target) {
    for (int bin = 0; bin < StereoSpectrum.BINS; bin++) {
      target.re[bin] = source.re[bin] * cos[bin] - source.im[bin] * sin[bin];
    }
    for (int bin = 0; bin < StereoSpectrum.BINS; bin++) {
      target.im[bin] = source.im[bin] * cos[bin] + source.re[bin] * sin[bin];
    }
    for (int bin = 1; bin < StereoSpectrum.BINS; bin++) {
      int down = StereoSpectrum.SIZE - bin;
      target.re[down] = source.re[down] * cos[bin] + source.im[down] * sin[bin];
      target.im[down] = source.im[down] * cos[bin] - source.re[down] * sin[bin];
    }
    // The bins at zero and at the Nyquist frequency have no phase to rotate.
    for (int bin = 0; bin < StereoSpectrum.SIZE; bin += StereoSpectrum.BINS) {
      target.re[bin] = source.re[bin];
      target.im[bin] = source.im[bin];
    }
  }

  /** Adds the angle from {@code b} to {@code a}, summed over both channels, to a bin's rotation. */
  private void addRotation(int bin, StereoSpectrum a, StereoSpectrum b) {
    int down = StereoSpectrum.mirror(bin);
    double real =
        a.re[bin] * b.re[bin]
            + a.im[bin] * b.im[bin]
            + a.re[down] * b.re[down]
            + a.im[down] * b.im[down];
    double imaginary =
        a.im[bin] * b.re[bin]
            - a.re[bin] * b.im[bin]
            - a.im[down] * b.re[down]
            + a.re[down] * b.im[down];
    double x = real * cos[bin] - imaginary * sin[bin];
    double y = real * sin[bin] + imaginary * cos[bin];
    double length = Math.sqrt(x * x + y * y);
    cos[bin] = length > 0 ? (float) (x / length) : 1;
    sin[bin] = length > 0 ? (float) (y / length) : 0;
  }
}
