package mosaic.audio;

/** One sound up to a frame and another from there on, with a short crossfade before the splice. */
public record SplicedSamples(Samples first, long splice, Samples second) implements Samples {
  private static final int FADE_FRAMES = 2048;

  @Override
  public long frames() {
    return second.frames();
  }

  @Override
  public void read(int channel, long startFrame, float[] target, int offset, int count) {
    first.read(channel, startFrame, target, offset, count);
    if (startFrame + count > splice - FADE_FRAMES) {
      float[] later = new float[count];
      second.read(channel, startFrame, later);
      for (int i = 0; i < count; i++) {
        float share = Math.max(0, Math.min(1, (float) (splice - startFrame - i) / FADE_FRAMES));
        target[offset + i] = share * target[offset + i] + (1 - share) * later[i];
      }
    }
  }
}
