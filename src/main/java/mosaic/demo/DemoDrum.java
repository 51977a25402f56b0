package mosaic.demo;

import static mosaic.audio.Pcm.MIX_RATE;

import java.util.Random;

/**
 * The demo songs' drums: each is a falling tone, a burst of noise, or both. The backing styles' kit
 * sounds different, and neither can change: recipes name the demo songs by their exact sound, and
 * must render backings to the same samples.
 */
enum DemoDrum {
  KICK(0.3, 48, 110, 1, 13, 0.12, 250, 0.6),
  SNARE(0.3, 180, 60, 0.45, 32, 0.5, 20, 0.85),
  HAT(0.1, 0, 0, 0, 0, 0.3, 65, 0.25),
  CRASH(1.5, 0, 0, 0, 0, 0.22, 3, 0.45);

  private static final double SWEEP_PER_SECOND = 45;

  @SuppressWarnings("ImmutableEnumChecker") // Only ever read.
  private final float[] sound;

  /**
   * Makes a drum's one hit.
   *
   * @param sweepHertz how far above its resting pitch the tone starts
   * @param noisePole of the noise's high-pass filter: the smaller, the thinner the noise
   */
  DemoDrum(
      double seconds,
      double hertz,
      double sweepHertz,
      double tone,
      double toneDecay,
      double noise,
      double noiseDecay,
      double noisePole) {
    sound = new float[(int) (seconds * MIX_RATE)];
    var random = new Random(name().hashCode());
    double phase = 0;
    double lastWhite = 0;
    double hiss = 0;
    for (int i = 0; i < sound.length; i++) {
      double time = (double) i / MIX_RATE;
      phase +=
          2 * Math.PI * (hertz + sweepHertz * StrictMath.exp(-SWEEP_PER_SECOND * time)) / MIX_RATE;
      double white = 2 * random.nextDouble() - 1;
      hiss = noisePole * hiss + (white - lastWhite) * (1 + noisePole) / 2;
      lastWhite = white;
      double sample =
          tone * StrictMath.sin(phase) * StrictMath.exp(-toneDecay * time)
              + noise * hiss * StrictMath.exp(-noiseDecay * time);
      sound[i] = (float) (sample * Math.min(1, 10 * (1 - time / seconds)));
    }
  }

  float[] sound() {
    return sound;
  }
}
