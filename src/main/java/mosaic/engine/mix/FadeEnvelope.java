package mosaic.engine.mix;

/** A block's level over the frames of the remix. Fades keep a crossfade's power constant. */
record FadeEnvelope(float gain, long start, long fadeInFrames, long end, long fadeOutFrames) {
  boolean isFlatBetween(long from, long to) {
    return from >= start + fadeInFrames && to <= end - fadeOutFrames;
  }

  float at(long frame) {
    return gain * rise(frame - start, fadeInFrames) * rise(end - frame, fadeOutFrames);
  }

  private static float rise(long done, long length) {
    boolean fading = length > 0 && done < length;
    return fading ? (float) Math.sin(Math.PI / 2 * Math.max(0, done) / length) : 1;
  }
}
