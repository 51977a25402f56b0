package mosaic.audio;

import java.util.Arrays;

/** A working buffer of two channels. */
public final class StereoBuffer {
  public final float[] left;
  public final float[] right;

  public StereoBuffer(int frames) {
    left = new float[frames];
    right = new float[frames];
  }

  public int frames() {
    return left.length;
  }

  public void clear() {
    Arrays.fill(left, 0);
    Arrays.fill(right, 0);
  }

  public float peak() {
    return Math.max(SongLevel.peakOf(left), SongLevel.peakOf(right));
  }

  public void add(StereoBuffer other, float gain) {
    for (int i = 0; i < left.length; i++) {
      left[i] += gain * other.left[i];
    }
    for (int i = 0; i < right.length; i++) {
      right[i] += gain * other.right[i];
    }
  }

  /** Drops the first frames, and moves the rest to the front with silence behind them. */
  public void advance(int count) {
    int kept = frames() - count;
    System.arraycopy(left, count, left, 0, kept);
    System.arraycopy(right, count, right, 0, kept);
    Arrays.fill(left, kept, frames(), 0);
    Arrays.fill(right, kept, frames(), 0);
  }
}
