package mosaic.audio;

/** A source that makes its sound in blocks of one size, and hands it out in any other. */
public abstract class BufferedSource implements StereoSource {
  private final StereoBuffer block;
  private int used;

  protected BufferedSource(int blockFrames) {
    block = new StereoBuffer(blockFrames);
    used = blockFrames;
  }

  /** Overwrites {@code block} with the next frames. */
  protected abstract void fill(StereoBuffer block);

  @Override
  public final void read(float[] left, float[] right, int count) {
    for (int done = 0; done < count; ) {
      if (used == block.frames()) {
        fill(block);
        used = 0;
      }
      int run = Math.min(count - done, block.frames() - used);
      System.arraycopy(block.left, used, left, done, run);
      System.arraycopy(block.right, used, right, done, run);
      used += run;
      done += run;
    }
  }
}
