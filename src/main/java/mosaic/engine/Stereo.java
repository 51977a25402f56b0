package mosaic.engine;

import java.util.Arrays;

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

  /** Drops the first frames, and moves the rest to the front with silence behind them. */
  void advance(int count) {
    int kept = frames() - count;
    System.arraycopy(left, count, left, 0, kept);
    System.arraycopy(right, count, right, 0, kept);
    Arrays.fill(left, kept, frames(), 0);
    Arrays.fill(right, kept, frames(), 0);
  }
}
