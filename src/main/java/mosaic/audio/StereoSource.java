package mosaic.audio;

/** Stereo sound at {@link Pcm#MIX_RATE} that is read in order. */
@FunctionalInterface
public interface StereoSource {
  /** Writes the next {@code count} frames to the start of both arrays. */
  void read(float[] left, float[] right, int count);

  /** Plays stereo sound from a frame on. */
  static StereoSource of(Samples pcm, long startFrame) {
    return new StereoSource() {
      private long frame = startFrame;

      @Override
      public void read(float[] left, float[] right, int count) {
        pcm.read(0, frame, left, 0, count);
        pcm.read(1, frame, right, 0, count);
        frame += count;
      }
    };
  }

  /** Reads that many frames, and discards them. */
  default void skip(long frames) {
    var skipped = new StereoBuffer((int) Math.min(frames, 1024));
    for (long left = frames; left > 0; left -= skipped.frames()) {
      read(skipped.left, skipped.right, (int) Math.min(left, skipped.frames()));
    }
  }
}
