package mosaic.analysis;

import static mosaic.analysis.Analyzer.SAMPLE_RATE;

import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import mosaic.analysis.Sketch.Step;
import mosaic.analysis.Sketch.Texture;

/** Plays a {@link Sketch} on oscillators and noise: sounds that no network was trained on. */
public final class SketchPlayer {
  private static final int RELEASE_SAMPLES = 200;

  private final Sketch sketch;
  private final double tuningCents;
  private final float[] samples;
  private final Random noise = new Random(1);

  private SketchPlayer(Sketch sketch, double tuningCents) {
    this.sketch = sketch;
    this.tuningCents = tuningCents;
    samples = new float[(int) ((sketch.seconds() + 0.5) * SAMPLE_RATE)];
  }

  /** Samples at the analyser's rate. */
  public static float[] play(Sketch sketch, double tuningCents) {
    var combo = new SketchPlayer(sketch, tuningCents);
    for (Step step : sketch.steps()) {
      if (step.texture() != Texture.SILENCE) {
        combo.drums(step);
      }
      if (step.texture() == Texture.FULL || step.texture() == Texture.LIGHT) {
        combo.notes(step);
      }
    }
    return combo.samples;
  }

  private void drums(Step step) {
    double level = step.texture() == Texture.LIGHT ? 0.3 : 1;
    boolean backbeat = sketch.beatsPerBar() == 3 ? step.place() > 1 : step.place() % 2 == 0;
    if (backbeat) {
      hiss(step.time(), 0.2 * level, 0.05, 0);
    } else {
      kick(step.time(), step.place() == 1 ? 0.45 : 0.35);
    }
    for (int eighth = 0; eighth < sketch.division(); eighth++) {
      hiss(step.time() + eighth * step.seconds() / sketch.division(), 0.03 * level, 0.015, 1);
    }
  }

  private void notes(Step step) {
    int root = Objects.requireNonNull(step.chord().root()).index();
    int[] intervals = step.chord().quality().intervals();
    int harmonics = step.texture() == Texture.FULL ? 8 : 3;
    double accent = step.place() == 1 ? 1 : 0.7;
    tone(step.time(), step.seconds(), 36 + root, 0.14 * accent, 4);
    for (int interval : intervals) {
      tone(step.time(), step.seconds(), 55 + (root + interval + 5) % 12, 0.05 * accent, harmonics);
    }
    int tune = intervals[new SplittableRandom(step.motif()).nextInt(intervals.length)];
    tone(step.time(), step.seconds(), 69 + (root + tune + 3) % 12, 0.05, harmonics);
  }

  private void tone(double start, double seconds, int midiNote, double level, int harmonics) {
    double hertz = 440 * Math.pow(2, (midiNote - 69 + tuningCents / 100) / 12);
    int first = (int) Math.round(start * SAMPLE_RATE);
    int length = (int) (seconds * SAMPLE_RATE);
    for (int harmonic = 1; harmonic <= harmonics; harmonic++) {
      // A decaying sine is a two-term recurrence, which spares a call of sin for each sample.
      double turn = 2 * Math.PI * harmonic * hertz / SAMPLE_RATE;
      double decay = Math.exp(-(1.0 + 0.5 * harmonic) / SAMPLE_RATE);
      double feedback = 2 * decay * Math.cos(turn);
      double previous = 0;
      double value = level / harmonic * Math.sin(turn);
      for (int i = 0; i < length; i++) {
        samples[first + i] +=
            (float) (value * Math.min(length - i, RELEASE_SAMPLES) / RELEASE_SAMPLES);
        double next = feedback * value - decay * decay * previous;
        previous = value;
        value = next;
      }
    }
  }

  private void kick(double start, double level) {
    int first = (int) Math.round(start * SAMPLE_RATE);
    for (int i = 0; i < SAMPLE_RATE / 4; i++) {
      double t = (double) i / SAMPLE_RATE;
      double turns = 50 * t + 2.5 * (1 - Math.exp(-t / 0.02));
      samples[first + i] += (float) (level * Math.exp(-t / 0.05) * Math.sin(2 * Math.PI * turns));
    }
  }

  /** A burst of noise, from white at brightness 0 to a cymbal's at 1. */
  private void hiss(double start, double level, double decaySeconds, double brightness) {
    int first = (int) Math.round(start * SAMPLE_RATE);
    double previous = 0;
    for (int i = 0; i < 6 * decaySeconds * SAMPLE_RATE; i++) {
      double white = 2 * noise.nextDouble() - 1;
      double envelope = level * Math.exp(-i / (decaySeconds * SAMPLE_RATE));
      samples[first + i] += (float) (envelope * (white - brightness * previous));
      previous = white;
    }
  }
}
