package mosaic.audio;

import java.util.Arrays;
import java.util.List;

/** A weighted sum of sounds. With no terms it is silence. */
public record SummedSamples(List<Term> terms, long frames) implements Samples {
  /** One sound, and the factor that it is multiplied by. */
  public record Term(Samples sound, double gain) {}

  @Override
  public void read(int channel, long startFrame, float[] target, int offset, int count) {
    Arrays.fill(target, offset, offset + count, 0);
    float[] samples = new float[count];
    for (Term term : terms) {
      term.sound.read(channel, startFrame, samples);
      float gain = (float) term.gain;
      for (int i = 0; i < count; i++) {
        target[offset + i] += gain * samples[i];
      }
    }
  }
}
