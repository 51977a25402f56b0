package mosaic.backing;

import static mosaic.audio.Pcm.MIX_RATE;

/** A pitched instrument: harmonics that each die away, the high ones sooner. */
public enum Instrument {
  BASS(0.004, 1.6, 1.4, 0, 1, 0.55, 0.3, 0.16, 0.08, 0.04),
  PIANO(0.002, 1.4, 0.7, 1.5, 1, 0.6, 0.36, 0.26, 0.14, 0.1, 0.04, 0.05, 0.03, 0.02),
  ELECTRIC_PIANO(0.002, 1.1, 1.5, 3, 1, 0.35, 0.12, 0.2, 0.02, 0.03, 0, 0.05),
  GUITAR(0.001, 2.2, 0.8, 4, 0.8, 0.8, 0.55, 0.35, 0.1, 0.18, 0.08, 0.12, 0.06, 0.04, 0.03, 0.03),
  ORGAN(0.008, 0.1, 0, 5, 0.7, 0.5, 0.3, 0.25, 0, 0.1, 0, 0.08),
  STRINGS(0.05, 0.15, 0.02, 7, 0.7, 0.35, 0.23, 0.17, 0.12, 0.09, 0.06, 0.05, 0.04, 0.03),
  FLUTE(0.025, 0.3, 0.1, 2, 1, 0.28, 0.12, 0.04, 0.02),
  REED(0.012, 0.5, 0.15, 4, 0.9, 0.08, 0.36, 0.06, 0.18, 0.03, 0.09, 0.02, 0.05),
  BELL(0.001, 2.0, 1.6, 2, 1.2, 0.3, 0.05, 0.35, 0, 0.08, 0, 0.1),
  SUB_BASS(0.006, 0.5, 2.5, 0, 1.25, 0.22, 0.07, 0.02),
  SYNTH_BASS(
      0.002, 0.8, 2.2, 9, 0.9, 0.5, 0.33, 0.25, 0.2, 0.17, 0.14, 0.12, 0.11, 0.1, 0.09, 0.08),
  PICKED_BASS(
      0.002, 1.2, 0.9, 0, 0.8, 0.65, 0.45, 0.25, 0.1, 0.14, 0.12, 0.1, 0.06, 0.03, 0.04, 0.04),
  UPRIGHT_BASS(0.007, 2.4, 3.2, 0, 1.1, 0.7, 0.3, 0.18, 0.1, 0.06, 0.04),
  SAW(0.003, 0.7, 0.35, 12, 0.8, 0.4, 0.27, 0.2, 0.16, 0.13, 0.11, 0.1, 0.09, 0.08, 0.07, 0.06),
  BRASS(0.018, 0.6, 0.3, 6, 0.5, 0.6, 0.55, 0.45, 0.33, 0.22, 0.15, 0.1, 0.06, 0.04),
  FUZZ(
      0.002, 0.4, 0.05, 14, 0.5, 0.45, 0.5, 0.3, 0.35, 0.2, 0.28, 0.18, 0.25, 0.2, 0.24, 0.2, 0.22,
      0.18, 0.2, 0.16, 0.16, 0.12, 0.1, 0.08);

  private static final double RELEASE_SECONDS = 0.06;
  private static final double HIGHEST_HERTZ = 16_000;

  private final double attackSeconds;
  private final double decayPerSecond;
  private final double decayPerHarmonic;
  private final double chorusCents;

  @SuppressWarnings("ImmutableEnumChecker") // Private, and only read.
  private final double[] harmonics;

  Instrument(
      double attackSeconds,
      double decayPerSecond,
      double decayPerHarmonic,
      double chorusCents,
      double... harmonics) {
    this.attackSeconds = attackSeconds;
    this.decayPerSecond = decayPerSecond;
    this.decayPerHarmonic = decayPerHarmonic;
    this.chorusCents = chorusCents;
    this.harmonics = harmonics;
  }

  /** One note, as a MIDI number, held for a time and then let go. */
  public float[] play(int note, double seconds) {
    float[] sound = new float[(int) ((seconds + RELEASE_SECONDS) * MIX_RATE)];
    for (int harmonic = 1; harmonic <= harmonics.length; harmonic++) {
      double level = harmonics[harmonic - 1];
      double decay = decayPerSecond + decayPerHarmonic * (harmonic - 1);
      addPartial(sound, harmonic * hertz(note, 0), 0.6 * level, decay);
      addPartial(sound, harmonic * hertz(note, chorusCents), 0.2 * level, decay);
      addPartial(sound, harmonic * hertz(note, -chorusCents), 0.2 * level, decay);
    }
    for (int i = 0; i < sound.length; i++) {
      double in = i / (attackSeconds * MIX_RATE);
      double out = (sound.length - i) / (RELEASE_SECONDS * MIX_RATE);
      sound[i] *= (float) Math.min(1, Math.min(in, out));
    }
    return sound;
  }

  private static double hertz(int note, double cents) {
    return 440 * StrictMath.pow(2, (note - 69 + cents / 100) / 12);
  }

  /** A decaying sine, from a two-pole resonator. */
  private static void addPartial(float[] sound, double hertz, double level, double decay) {
    if (hertz > HIGHEST_HERTZ || level == 0) {
      return;
    }
    double angle = 2 * Math.PI * hertz / MIX_RATE;
    double radius = StrictMath.exp(-decay / MIX_RATE);
    double feedback = 2 * radius * StrictMath.cos(angle);
    double earlier = 0;
    double latest = level * StrictMath.sin(angle);
    for (int i = 1; i < sound.length; i++) {
      sound[i] += (float) latest;
      double next = feedback * latest - radius * radius * earlier;
      earlier = latest;
      latest = next;
    }
  }
}
