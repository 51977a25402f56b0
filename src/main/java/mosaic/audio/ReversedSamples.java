package mosaic.audio;

/** Sound played backwards from the end of its first {@code frames} frames. */
public record ReversedSamples(Samples forwards, long frames) implements Samples {
  @Override
  public void read(int channel, long startFrame, float[] target, int offset, int count) {
    forwards.read(channel, frames - startFrame - count, target, offset, count);
    for (int low = offset, high = offset + count - 1; low < high; low++, high--) {
      float sample = target[low];
      target[low] = target[high];
      target[high] = sample;
    }
  }
}
