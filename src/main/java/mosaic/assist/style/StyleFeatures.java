package mosaic.assist.style;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.backing.Style;

/** The features of a four-bar window. Each vector has zero mean and unit length. */
final class StyleFeatures {
  private static final double RESONANCE = 0.5;
  private static final int SHORTEST_PERIOD = 3;
  private static final int LONGEST_PERIOD = 4 * BeatSpectrogram.STEPS_PER_BEAT;

  /**
   * The penalty for a rotation by other than half bars, since detected bar lines are usually right.
   */
  private static final double OFF_THE_BAR = 0.08;

  /** What is compared. The first three are the paper's. */
  enum Kind {
    /** The mean activation of each NMF basis. */
    TIMBRE,
    /** The activations over time. */
    RHYTHM,
    /** The onsets' energy through a comb filter of each period. */
    BEAT_SPECTRUM,
    /** The onsets in each register, at a resolution that shows swing. */
    ATTACKS
  }

  private final int beats;
  private final float[] timbre;
  private final float[] spectrum;

  /** These two are time-major, so that a rotation in time is an array offset. */
  private final float[] rhythm;

  private final float[] attacks;

  /**
   * Extracts a window.
   *
   * @param from the spectrogram's beat at which it starts; it wraps around at the end
   * @param rate spectrogram beats for each beat of the window
   */
  StyleFeatures(
      BeatSpectrogram spectrogram, float[][] activations, int from, int beats, double rate) {
    this.beats = beats;
    float[][] levels = window(activations, BeatSpectrogram.FRAMES_PER_BEAT, from, beats, rate);
    float[][] rises =
        window(spectrogram.attacks, BeatSpectrogram.STEPS_PER_BEAT, from, beats, rate);
    timbre = new float[levels.length];
    IntStream.range(0, timbre.length).forEach(k -> timbre[k] = mean(levels[k]));
    standardise(timbre);
    spectrum = standardise(beatSpectrum(rises));
    Stream.of(levels).forEach(StyleFeatures::centre);
    rhythm = standardise(interleaved(levels));
    Stream.of(rises).forEach(StyleFeatures::standardise);
    attacks = standardise(interleaved(rises));
  }

  /** Reads what {@link #write} wrote. */
  StyleFeatures(DataInput in) throws IOException {
    beats = in.readInt();
    timbre = FloatArrays.read(in);
    spectrum = FloatArrays.read(in);
    rhythm = FloatArrays.read(in);
    attacks = FloatArrays.read(in);
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(beats);
    FloatArrays.write(out, timbre, spectrum, rhythm, attacks);
  }

  /**
   * A correlation for each {@link Kind}, at the best rotation of {@code other}. Rotations are tried
   * by half beats within a bar, to allow for tracking errors, and then by whole bars.
   */
  double[] against(StyleFeatures other) {
    int bar = 2 * beats / Style.BARS;
    int best = 0;
    double most = -1;
    for (int step = 0; step < bar + Style.BARS - 1; step++) {
      int shift = step < bar ? step : best % bar + (step - bar + 1) * bar;
      double fit =
          rotated(attacks, other.attacks, shift) - (shift % (bar / 2) == 0 ? 0 : OFF_THE_BAR);
      best = fit > most ? shift : best;
      most = Math.max(most, fit);
    }
    return new double[] {
      dot(timbre, 0, other.timbre, 0, timbre.length),
      rotated(rhythm, other.rhythm, best),
      dot(spectrum, 0, other.spectrum, 0, spectrum.length),
      most
    };
  }

  static float dot(float[] one, int from, float[] other, int otherFrom, int count) {
    float even = 0;
    float odd = 0;
    for (int i = 0; i + 1 < count; i += 2) {
      even += one[from + i] * other[otherFrom + i];
      odd += one[from + i + 1] * other[otherFrom + i + 1];
    }
    return even + odd + (count % 2 == 0 ? 0 : one[from + count - 1] * other[otherFrom + count - 1]);
  }

  private double rotated(float[] one, float[] other, int shift) {
    int cut = one.length / (2 * beats) * shift;
    return dot(one, 0, other, cut, one.length - cut) + dot(one, one.length - cut, other, 0, cut);
  }

  /** The paper's equations 24 and 25. The window is run twice, so that the filters settle. */
  private static float[] beatSpectrum(float[][] rises) {
    int steps = rises[0].length;
    float[] novelty = new float[steps];
    Stream.of(rises).forEach(row -> IntStream.range(0, steps).forEach(i -> novelty[i] += row[i]));
    centre(novelty);
    float[] spectrum = new float[LONGEST_PERIOD - SHORTEST_PERIOD + 1];
    double[] out = new double[2 * steps];
    for (int period = SHORTEST_PERIOD; period <= LONGEST_PERIOD; period++) {
      for (int i = 0; i < out.length; i++) {
        out[i] =
            (1 - RESONANCE) * novelty[i % steps] + (i < period ? 0 : RESONANCE * out[i - period]);
        spectrum[period - SHORTEST_PERIOD] += i < steps ? 0 : (float) (out[i] * out[i]);
      }
    }
    return spectrum;
  }

  private static float[][] window(float[][] rows, int perBeat, int from, int beats, double rate) {
    float[][] window = new float[rows.length][beats * perBeat];
    for (int row = 0; row < rows.length; row++) {
      for (int i = 0; i < window[row].length; i++) {
        int first = from * perBeat + (int) (i * rate);
        int second = from * perBeat + (int) ((i + 0.5) * rate);
        window[row][i] = rows[row][first % rows[row].length] + rows[row][second % rows[row].length];
      }
    }
    return window;
  }

  private static float[] interleaved(float[][] rows) {
    float[] all = new float[rows.length * rows[0].length];
    for (int i = 0; i < all.length; i++) {
      all[i] = rows[i % rows.length][i / rows.length];
    }
    return all;
  }

  static float mean(float[] values) {
    float sum = 0;
    for (float value : values) {
      sum += value;
    }
    return sum / values.length;
  }

  private static void centre(float[] values) {
    float mean = mean(values);
    for (int i = 0; i < values.length; i++) {
      values[i] -= mean;
    }
  }

  private static float[] standardise(float[] values) {
    centre(values);
    float length = (float) Math.sqrt(dot(values, 0, values, 0, values.length)) + 1e-12f;
    for (int i = 0; i < values.length; i++) {
      values[i] /= length;
    }
    return values;
  }
}
