package mosaic.testing;

import java.util.Random;
import mosaic.audio.Pcm;

/**
 * A synthetic voice: vowels on a tune between D♯4 and D5. Singers of one tune differ in vowels,
 * vibrato, intonation and timing.
 */
public final class SyntheticSinger {
  private static final int[] SCALE = {0, 2, 4, 5, 7, 9, 11};
  private static final double LOWEST_HERTZ = 311.1;
  private static final double HIGHEST_PARTIAL = 3000;

  private SyntheticSinger() {}

  /**
   * A singer and a tune, with its transposition in semitones and its level over the backing in dB.
   */
  public record Part(long tune, long singer, int transpose, double decibels) {}

  /** A mono backing with the voice over all of it after {@code from} seconds. */
  public static Pcm over(Pcm backing, Part part, double from) {
    float[] mix = Signals.left(backing);
    float[] voice = sing(part, from, mix.length, backing.sampleRate());
    double gain = Math.pow(10, part.decibels() / 20) * Signals.rms(mix) / Signals.rms(voice);
    for (int i = 0; i < mix.length; i++) {
      mix[i] = (float) ((mix[i] + gain * voice[i]) / 2);
    }
    return Pcm.of(backing.sampleRate(), mix);
  }

  private static float[] sing(Part part, double from, int frames, int rate) {
    var tune = new Random(part.tune());
    var singer = new Random(part.singer());
    double vibrato = 5 + 2 * singer.nextDouble();
    float[] voice = new float[frames];
    for (double time = from, length; time * rate < frames; time += length) {
      length = 0.25 * (1 + tune.nextInt(3));
      double semitones =
          SCALE[tune.nextInt(SCALE.length)] + part.transpose() + 0.15 * singer.nextGaussian();
      double hertz = LOWEST_HERTZ * Math.pow(2, semitones / 12);
      double[] formants = {400 + 500 * singer.nextDouble(), 1000 + 1500 * singer.nextDouble()};
      int start = (int) ((time + 0.06 * singer.nextDouble()) * rate);
      double phase = 0;
      for (int i = 0; i < length * rate && start + i < frames; i++) {
        double seconds = (double) i / rate;
        phase +=
            2 * Math.PI * hertz * (1 + 0.02 * Math.sin(2 * Math.PI * vibrato * seconds)) / rate;
        double level = Math.min(1, Math.min(seconds, length - seconds) / 0.04);
        for (int partial = 1; partial * hertz < HIGHEST_PARTIAL; partial++) {
          voice[start + i] +=
              (float)
                  (level
                      * resonance(partial * hertz, formants)
                      / partial
                      * Math.sin(partial * phase));
        }
      }
    }
    return voice;
  }

  private static double resonance(double hertz, double[] formants) {
    double sum = 0.3;
    for (double formant : formants) {
      sum += 1 / (1 + (hertz - formant) * (hertz - formant) / (150 * 150));
    }
    return sum;
  }
}
