package mosaic.assist.style;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Non-negative matrix factorisation of spectra, by the Kullback-Leibler divergence. */
final class Nmf {
  private static final int LEARNING_STEPS = 25;
  private static final int FITTING_STEPS = 10;
  private static final float TINY = 1e-6f;

  /** Each sums to 1. */
  private final float[][] spectra;

  private Nmf(float[][] spectra) {
    this.spectra = spectra;
  }

  static Nmf learn(List<float[]> frames, int count) {
    var random = new Random(1);
    var bases = new Nmf(new float[count][BeatSpectrogram.BANDS]);
    for (float[] spectrum : bases.spectra) {
      IntStream.range(0, spectrum.length)
          .forEach(band -> spectrum[band] = 0.5f + random.nextFloat());
      normalise(spectrum);
    }
    float[][] activations = new float[frames.size()][count];
    Stream.of(activations).forEach(row -> Arrays.fill(row, 1));
    float[] ratio = new float[BeatSpectrogram.BANDS];
    for (int step = 0; step < LEARNING_STEPS; step++) {
      float[][] next = new float[count][BeatSpectrogram.BANDS];
      for (int frame = 0; frame < frames.size(); frame++) {
        bases.improve(frames.get(frame), activations[frame], ratio);
        bases.ratioOf(frames.get(frame), activations[frame], ratio);
        for (int k = 0; k < count; k++) {
          for (int band = 0; band < ratio.length; band++) {
            next[k][band] += bases.spectra[k][band] * ratio[band] * activations[frame][k];
          }
        }
      }
      Arrays.setAll(bases.spectra, k -> normalise(next[k]));
    }
    return bases;
  }

  static Nmf joined(List<Nmf> parts) {
    return new Nmf(parts.stream().flatMap(part -> Stream.of(part.spectra)).toArray(float[][]::new));
  }

  static Nmf read(DataInput in) throws IOException {
    float[][] spectra = new float[in.readInt()][];
    for (int k = 0; k < spectra.length; k++) {
      spectra[k] = FloatArrays.read(in);
    }
    return new Nmf(spectra);
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(spectra.length);
    FloatArrays.write(out, spectra);
  }

  /** Supervised NMF, with fixed bases. Returns each basis's activation in each frame. */
  float[][] activationsIn(float[][] frames) {
    float[][] rows = new float[spectra.length][frames.length];
    float[] ratio = new float[BeatSpectrogram.BANDS];
    float[] activation = new float[spectra.length];
    for (int frame = 0; frame < frames.length; frame++) {
      Arrays.fill(activation, 1);
      for (int step = 0; step < FITTING_STEPS; step++) {
        improve(frames[frame], activation, ratio);
      }
      for (int k = 0; k < rows.length; k++) {
        rows[k][frame] = (float) Math.sqrt(activation[k]);
      }
    }
    return rows;
  }

  private void improve(float[] frame, float[] activation, float[] ratio) {
    ratioOf(frame, activation, ratio);
    for (int k = 0; k < spectra.length; k++) {
      activation[k] =
          activation[k] * StyleFeatures.dot(spectra[k], 0, ratio, 0, ratio.length) + TINY;
    }
  }

  /** The ratio of the frame to its reconstruction, band by band. */
  private void ratioOf(float[] frame, float[] activation, float[] ratio) {
    Arrays.fill(ratio, TINY);
    for (int k = 0; k < spectra.length; k++) {
      float[] spectrum = spectra[k];
      float level = activation[k];
      for (int band = 0; band < ratio.length; band++) {
        ratio[band] += level * spectrum[band];
      }
    }
    for (int band = 0; band < ratio.length; band++) {
      ratio[band] = frame[band] / ratio[band];
    }
  }

  private static float[] normalise(float[] spectrum) {
    double sum =
        IntStream.range(0, spectrum.length).mapToDouble(band -> spectrum[band] + TINY).sum();
    IntStream.range(0, spectrum.length)
        .forEach(band -> spectrum[band] = (float) ((spectrum[band] + TINY) / sum));
    return spectrum;
  }
}
