package mosaic.analysis.rhythm;

import mosaic.analysis.signal.PitchSpectrogram;
import mosaic.analysis.signal.Series;

/** How much the notes after each moment differ from those before: the best cue to a bar line. */
public final class HarmonicChange {
  /** From about an eighth note to about a bar, in frames of the pitch spectrogram. */
  private static final int[] SPANS = {2, 5, 10, 20};

  /** The bass, up to G3, and the chords and tune above it, in semitones from C1. */
  private static final int[] REGISTER_EDGES = {0, 32, 72};

  /** Keeps the faint chroma of a pause from counting as a change. */
  private static final float NOISE_ENERGY = 0.5f;

  private HarmonicChange() {}

  /** One curve from 0 to 1 for each register and span, at the spectrogram's frame rate. */
  public static float[][] of(PitchSpectrogram pitches) {
    float[][] curves = new float[(REGISTER_EDGES.length - 1) * SPANS.length][];
    for (int register = 0; register + 1 < REGISTER_EDGES.length; register++) {
      float[][] chroma = pitches.chroma(REGISTER_EDGES[register], REGISTER_EDGES[register + 1]);
      for (int i = 0; i < SPANS.length; i++) {
        curves[register * SPANS.length + i] = change(chroma, SPANS[i]);
      }
    }
    return curves;
  }

  private static float[] change(float[][] chroma, int span) {
    float[] change = new float[chroma[0].length];
    for (int frame = 0; frame < change.length; frame++) {
      float difference = 0;
      float energy = NOISE_ENERGY;
      for (float[] pitchClass : chroma) {
        float before = Series.mean(pitchClass, frame - span, frame);
        float after = Series.mean(pitchClass, frame + 1, frame + 1 + span);
        difference += (after - before) * (after - before);
        energy += before * before + after * after;
      }
      change[frame] = (float) Math.sqrt(difference / energy);
    }
    return change;
  }
}
