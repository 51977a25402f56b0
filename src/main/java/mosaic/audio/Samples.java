package mosaic.audio;

/** Sound that can be read at any place. Before its start and after its end it is silent. */
public interface Samples {
  long frames();

  /** Copies {@code count} frames of one channel into {@code target} at {@code offset}. */
  void read(int channel, long startFrame, float[] target, int offset, int count);

  /** Fills {@code target} with one channel, from {@code startFrame} on. */
  default void read(int channel, long startFrame, float[] target) {
    read(channel, startFrame, target, 0, target.length);
  }
}
