package mosaic.backing;

import static mosaic.audio.Pcm.MIX_RATE;

import java.util.List;
import java.util.Random;

/**
 * The styles' drums. Each is a membrane or a bell with a few modes, whose pitch falls from the
 * stroke, and a band of noise for the beater, the snares or the metal.
 */
enum DrumKit {
  KICK(0.9, 0, new Body(52, 150, 11, 1.59), new Hiss(0.35, 3200, 0.7, 220, 0)),
  BOOM(0.9, 0, new Body(46, 80, 4.5, 2), new Hiss(0.1, 2000, 0.7, 300, 0)),
  SNARE(0.6, -0.05, new Body(185, 70, 26, 1.78), new Hiss(1.5, 3600, 0.45, 17, 0)),
  RIM(0.4, -0.1, new Body(480, 40, 75, 3.5), new Hiss(0.6, 2400, 1.5, 130, 0)),
  CLAP(0.5, 0.05, Body.NONE, new Hiss(3, 1300, 1.1, 24, 0)),
  BRUSH(0.3, -0.05, new Body(190, 0, 60, 1.78), new Hiss(2, 4500, 0.4, 16, 0)),
  HAT(0.2, 0.3, Body.NONE, new Hiss(2, 9000, 0.9, 60, 0.6)),
  OPEN(0.18, 0.3, Body.NONE, new Hiss(2, 8200, 0.9, 11, 0.6)),
  RIDE(0.16, -0.3, Body.NONE, new Hiss(2, 6200, 1.3, 4.5, 0.85)),
  CRASH(0.24, -0.4, Body.NONE, new Hiss(2, 5500, 0.45, 2.8, 0.35)),
  TOM(0.5, 0.2, new Body(135, 60, 11, 1.59), new Hiss(0.3, 2500, 0.7, 120, 0)),
  FLOOR(0.55, -0.2, new Body(82, 40, 9, 1.59), new Hiss(0.3, 1800, 0.7, 100, 0)),
  CONGA(0.35, 0.4, new Body(245, 25, 19, 2.14), new Hiss(0.4, 2000, 1, 170, 0)),
  SHAKER(0.14, -0.4, Body.NONE, new Hiss(2, 7000, 1.2, 42, 0)),
  TAMBOURINE(0.2, 0.45, Body.NONE, new Hiss(3, 7600, 2.5, 20, 0.5)),
  COWBELL(0.2, -0.3, new Body(560, 0, 17, 1.48), new Hiss(0.3, 2600, 2, 90, 1));

  private static final double SWEEP_PER_SECOND = 40;
  private static final double DRIVE = 1.6;

  private final double level;
  private final double pan;

  @SuppressWarnings("ImmutableEnumChecker") // Only ever read.
  private final float[] sound;

  /** Decays are in nepers a second. The overtone is a ratio. */
  private record Body(double hertz, double sweepHertz, double decay, double overtone) {
    static final Body NONE = new Body(0, 0, 1000, 1);
  }

  private record Hiss(double level, double hertz, double q, double decay, double metal) {}

  DrumKit(double level, double pan, Body body, Hiss hiss) {
    this.level = level;
    this.pan = pan;
    sound = new float[(int) (MIX_RATE * Math.min(2, 6 / Math.min(body.decay(), hiss.decay())))];
    var random = new Random(name().hashCode());
    double g = StrictMath.tan(Math.PI * hiss.hertz() / MIX_RATE);
    double band = 0;
    double low = 0;
    double phase = 0;
    for (int i = 0; i < sound.length; i++) {
      double time = (double) i / MIX_RATE;
      phase +=
          2
              * Math.PI
              * (body.hertz() + body.sweepHertz() * StrictMath.exp(-SWEEP_PER_SECOND * time))
              / MIX_RATE;
      double fall = StrictMath.exp(-body.decay() * time);
      double tone =
          fall * (StrictMath.sin(phase) + 0.4 * fall * StrictMath.sin(body.overtone() * phase));
      double source =
          (1 - hiss.metal()) * (2 * random.nextDouble() - 1) + hiss.metal() * metalAt(time);
      // A state-variable filter's band-pass output.
      double passed = (band + g * (source - low)) / (1 + g * (g + 1 / hiss.q()));
      low += 2 * g * passed;
      band = 2 * passed - band;
      // A clap is several hands, a little apart.
      double envelope =
          name().equals("CLAP") && time < 0.02
              ? StrictMath.exp(-200 * (time % 0.01))
              : StrictMath.exp(-hiss.decay() * time);
      double sample = StrictMath.tanh(DRIVE * (tone + hiss.level() * envelope * passed / hiss.q()));
      sound[i] = (float) (sample * Math.min(1, 10.0 * (sound.length - i) / sound.length));
    }
  }

  float[] sound() {
    return sound;
  }

  double level() {
    return level;
  }

  int height() {
    return switch (this) {
      case KICK, BOOM, FLOOR -> 0;
      case SNARE, RIM, CLAP, BRUSH, TOM, CONGA -> 1;
      case HAT, OPEN, RIDE, CRASH, SHAKER, TAMBOURINE, COWBELL -> 2;
    };
  }

  double pan() {
    return pan;
  }

  /** Square waves in no harmony, as drum machines make their cymbals. */
  private static double metalAt(double time) {
    double sum = 0;
    for (int hertz : List.of(205, 304, 370, 523, 540, 800)) {
      sum += hertz * time % 1 < 0.5 ? 0.5 : -0.5;
    }
    return sum;
  }
}
