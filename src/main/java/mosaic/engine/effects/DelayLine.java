package mosaic.engine.effects;

/** Remembers the last samples of one channel. */
final class DelayLine {
  /** Samples this small are dropped, so that a tail ends before it reaches denormal numbers. */
  private static final float NOTHING = 1e-12f;

  private final float[] ring;
  private int next;

  DelayLine(int longestFrames) {
    ring = new float[Integer.highestOneBit(longestFrames + 1) * 2];
  }

  /** The sample that was written that many writes ago. */
  float read(int frames) {
    return ring[(next - frames) & (ring.length - 1)];
  }

  float read(double frames) {
    int whole = (int) frames;
    float newer = read(whole);
    return newer + (float) (frames - whole) * (read(whole + 1) - newer);
  }

  void write(float sample) {
    ring[next] = Math.abs(sample) < NOTHING ? 0 : sample;
    next = (next + 1) & (ring.length - 1);
  }
}
