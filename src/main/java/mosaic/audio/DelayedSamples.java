package mosaic.audio;

/** Sound that comes some frames later; earlier if the delay is negative. */
public record DelayedSamples(Samples sound, long delay) implements Samples {
  @Override
  public long frames() {
    return Math.max(0, sound.frames() + delay);
  }

  @Override
  public void read(int channel, long startFrame, float[] target, int offset, int count) {
    sound.read(channel, startFrame - delay, target, offset, count);
  }
}
