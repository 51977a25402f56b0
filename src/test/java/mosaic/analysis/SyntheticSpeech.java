package mosaic.analysis;

import static mosaic.analysis.Analyzer.SAMPLE_RATE;

import java.util.Random;

/** Something like speech: syllables of uneven length, on a gliding pitch, with pauses. */
final class SyntheticSpeech {
  private SyntheticSpeech() {}

  static float[] speak(int seconds) {
    var random = new Random(5);
    float[] samples = new float[seconds * SAMPLE_RATE];
    int start = 0;
    while (start + SAMPLE_RATE < samples.length) {
      int length = random.nextInt(SAMPLE_RATE / 12, SAMPLE_RATE / 3);
      syllable(random, samples, start, length);
      start += length + (random.nextInt(6) == 0 ? random.nextInt(SAMPLE_RATE / 2) : 0);
    }
    return samples;
  }

  private static void syllable(Random random, float[] samples, int start, int length) {
    double hertz = random.nextDouble(100, 160);
    double glide = random.nextDouble(-0.3, 0.3);
    double[] formants = {random.nextDouble(300, 800), random.nextDouble(1_000, 2_400)};
    for (int harmonic = 1; harmonic < 24; harmonic++) {
      double level = 0;
      for (double formant : formants) {
        level += 0.2 / harmonic / (1 + Math.pow((harmonic * hertz - formant) / 150, 2));
      }
      for (int i = 0; i < length; i++) {
        double along = (double) i / length;
        double turns = harmonic * hertz * i / SAMPLE_RATE * (1 + glide * along / 2);
        samples[start + i] +=
            (float) (level * 4 * along * (1 - along) * Math.sin(2 * Math.PI * turns));
      }
    }
  }
}
