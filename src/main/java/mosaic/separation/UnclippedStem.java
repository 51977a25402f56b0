package mosaic.separation;

import mosaic.audio.Samples;

/**
 * The vocals or the instrumental, held within full scale for saving as integers. A stem of a loud
 * master can exceed it; what clipping would lose goes to the other stem, so they still add up.
 */
public record UnclippedStem(Samples stem, Samples song) implements Samples {
  @Override
  public long frames() {
    return stem.frames();
  }

  @Override
  public void read(int channel, long startFrame, float[] target, int offset, int count) {
    float[] whole = new float[count];
    song.read(channel, startFrame, whole);
    stem.read(channel, startFrame, target, offset, count);
    for (int i = 0; i < count; i++) {
      float complementFits = Math.max(whole[i] - 1, Math.min(whole[i] + 1, target[offset + i]));
      target[offset + i] = Math.max(-1, Math.min(1, complementFits));
    }
  }
}
