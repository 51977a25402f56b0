package mosaic.testing;

import static mosaic.audio.Pcm.MIX_RATE;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A sung vowel: the harmonics of a pitch with vibrato, shaped by fixed formants. */
public enum SyntheticVowel {
  AH(730, 1090, 2440, 3400),
  EE(270, 2290, 3010, 3700),
  EH(530, 1840, 2480, 3500),
  OO(300, 870, 2240, 3300);

  private static final double TOP_HERTZ = 5000;
  private static final double BANDWIDTH_HERTZ = 110;

  @SuppressWarnings("ImmutableEnumChecker") // Only ever read.
  private final List<Integer> formants;

  SyntheticVowel(Integer... formants) {
    this.formants = List.of(formants);
  }

  public float[] sung(double hertz, double seconds) {
    float[] sound = new float[(int) (seconds * MIX_RATE)];
    double[] levels = levels(hertz);
    double scale = 0.4 / DoubleStream.of(levels).sum();
    for (int i = 0; i < sound.length; i++) {
      double time = (double) i / MIX_RATE;
      double phase = 2 * Math.PI * hertz * (time + 0.0002 * Math.sin(2 * Math.PI * 5.5 * time));
      for (int harmonic = 1; harmonic <= levels.length; harmonic++) {
        sound[i] += (float) (scale * levels[harmonic - 1] * Math.sin(harmonic * phase));
      }
    }
    return sound;
  }

  /**
   * The RMS difference in decibels between a sound's harmonics and this vowel's at that pitch,
   * ignoring overall level.
   */
  public double distanceOf(float[] sound, double hertz) {
    double[] wanted = levels(hertz);
    int count = (int) (3500 / hertz);
    double[] edges = IntStream.rangeClosed(0, count).mapToDouble(i -> (i + 0.5) * hertz).toArray();
    double[] heard = new Spectrogram(sound, 32_768).bands(sound.length / 2.0 / MIX_RATE, edges);
    double[] errors =
        IntStream.range(0, count)
            .mapToDouble(i -> 10 * Math.log10(heard[i] / (wanted[i] * wanted[i])))
            .toArray();
    double mean = DoubleStream.of(errors).average().orElseThrow();
    return Math.sqrt(
        DoubleStream.of(errors).map(error -> Math.pow(error - mean, 2)).average().orElseThrow());
  }

  private double[] levels(double hertz) {
    return IntStream.rangeClosed(1, (int) (TOP_HERTZ / hertz))
        .mapToDouble(i -> resonance(i * hertz) / i)
        .toArray();
  }

  private double resonance(double hertz) {
    double gain = 1;
    for (double formant : formants) {
      gain *=
          formant
              * formant
              / Math.hypot(formant * formant - hertz * hertz, BANDWIDTH_HERTZ * hertz);
    }
    return gain;
  }
}
