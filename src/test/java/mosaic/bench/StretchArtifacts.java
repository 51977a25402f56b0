package mosaic.bench;

import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mosaic.audio.Pcm;
import mosaic.testing.Signals;
import mosaic.testing.Spectrogram;

/** Measures the artefacts of time stretching and pitch shifting, in decibels. */
final class StretchArtifacts {
  static final String HEADINGS = "spectrum  level    top  width   hits";

  private static final double STEP_SECONDS = 0.02;
  private static final double EDGE_SECONDS = 0.3;

  /** A band this far below the loudest band of its frame counts as masked. */
  private static final double FLOOR = 1e-5;

  private final Take source;
  private final Take result;
  private final double seconds;

  /**
   * A processed sound, with the factors by which the source's times and frequencies were scaled.
   */
  private record Take(Pcm sound, double time, double pitch) {
    float[] mid() {
      return combined(1);
    }

    float[] combined(int sign) {
      float[] left = Signals.channel(sound, 0);
      float[] right = Signals.channel(sound, 1);
      IntStream.range(0, left.length).forEach(i -> left[i] += sign * right[i]);
      return left;
    }

    DoubleFunction<double[]> bands(int size, double... edges) {
      var spectrogram = new Spectrogram(mid(), size);
      double[] scaled = DoubleStream.of(edges).map(hertz -> hertz * pitch).toArray();
      return moment -> spectrogram.bands(moment * time, scaled);
    }
  }

  StretchArtifacts(Pcm source, Pcm result, double speed, int semitones) {
    this.source = new Take(source, 1, 1);
    this.result = new Take(result, 1 / speed, Math.pow(2, semitones / 12.0));
    this.seconds = source.seconds();
  }

  /** In the order of {@link #HEADINGS}. */
  double[] figures() {
    return new double[] {
      spectrum(),
      change(take -> Math.pow(Signals.rms(take.mid()), 2)),
      change(
          take ->
              moments()
                  .mapToObj(take.bands(1024, 8000, 14_000))
                  .mapToDouble(band -> band[0])
                  .sum()),
      change(take -> Math.pow(Signals.rms(take.combined(-1)) / Signals.rms(take.mid()), 2)),
      hits()
    };
  }

  /** The mean difference between spectrograms of semitone bands. */
  private double spectrum() {
    double[] edges = Spectrogram.edges(100, 10_000, 1);
    DoubleFunction<double[]> wanted = source.bands(4096, edges);
    DoubleFunction<double[]> heard = result.bands(4096, edges);
    return moments()
        .flatMap(
            moment -> {
              double[] before = wanted.apply(moment);
              double[] after = heard.apply(moment);
              double floor = FLOOR * DoubleStream.of(before).max().orElseThrow() + 1e-9;
              return IntStream.range(0, before.length)
                  .mapToDouble(i -> Math.abs(decibels((after[i] + floor) / (before[i] + floor))));
            })
        .average()
        .orElseThrow();
  }

  /** How much steeper the treble rises, at the steepest rise of each half second of the source. */
  private double hits() {
    DoubleFunction<double[]> wanted = source.bands(256, 2000, 12_000);
    DoubleFunction<double[]> heard = result.bands(256, 2000, 12_000);
    return DoubleStream.iterate(EDGE_SECONDS, start -> start < seconds - 1, start -> start + 0.5)
        .map(
            start -> {
              double hit = steepest(wanted, source, start, start + 0.5);
              return rise(heard, result, steepest(heard, result, hit - 0.02, hit + 0.02))
                  - rise(wanted, source, hit);
            })
        .average()
        .orElseThrow();
  }

  private static double steepest(
      DoubleFunction<double[]> treble, Take take, double from, double to) {
    return DoubleStream.iterate(from, moment -> moment < to, moment -> moment + 0.001)
        .mapToObj(moment -> Map.entry(moment, rise(treble, take, moment)))
        .max(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }

  /** From the 12 ms before a moment to the 12 ms after, as they are heard. */
  private static double rise(DoubleFunction<double[]> treble, Take take, double moment) {
    DoubleUnaryOperator power = offset -> treble.apply(moment + offset / take.time())[0] + 1e-9;
    return decibels(
        (power.applyAsDouble(0.003) + power.applyAsDouble(0.009))
            / (power.applyAsDouble(-0.003) + power.applyAsDouble(-0.009)));
  }

  private double change(ToDoubleFunction<Take> power) {
    return decibels(power.applyAsDouble(result) / power.applyAsDouble(source));
  }

  private DoubleStream moments() {
    return DoubleStream.iterate(
        EDGE_SECONDS, moment -> moment < seconds - EDGE_SECONDS, moment -> moment + STEP_SECONDS);
  }

  private static double decibels(double ratio) {
    return 10 * Math.log10(ratio);
  }
}
