package mosaic.engine;

import java.util.Arrays;
import mosaic.audio.Level;

/** A working buffer of two channels. */
final class Stereo {
  final float[] left;
  final float[] right;

  Stereo(int frames) {
    left = new float[frames];
    right = new float[frames];
  }

  int frames() {
    return left.length;
  }

  void clear() {
    Arrays.fill(left, 0);
    Arrays.fill(right, 0);
  }

  float peak() {
    return Math.max(Level.peakOf(left), Level.peakOf(right));
  }

  void add(Stereo other, float gain) {
    for (int i = 0; i < left.length; i++) {
      left[i] += gain * other.left[i];
    }
    for (int i = 0; i < right.length; i++) {
      right[i] += gain * other.right[i];
    }
  }

  /** Drops the first frames, and moves the rest to the front with silence behind them. */
  void advance(int count) {
    int kept = frames() - count;
    System.arraycopy(left, count, left, 0, kept);
    System.arraycopy(right, count, right, 0, kept);
    Arrays.fill(left, kept, frames(), 0);
    Arrays.fill(right, kept, frames(), 0);
  }
}
