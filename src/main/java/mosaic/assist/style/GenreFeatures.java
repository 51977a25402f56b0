package mosaic.assist.style;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.music.SongMetadata;

/** The genre classifier's input: cepstral statistics, onset statistics and tempo. */
final class GenreFeatures {
  private static final int CEPSTRUM = 13;

  /** Places in the beat, in steps: on it, halfway, a triplet's last, and the two odd sixteenths. */
  private static final int[][] PLACES = {{0}, {12}, {16}, {6, 18}};

  private GenreFeatures() {}

  static double[] of(BeatSpectrogram spectrogram, SongMetadata song) {
    DoubleStream.Builder features = DoubleStream.builder();
    double[][] logs =
        Stream.of(spectrogram.spectrum).map(GenreFeatures::logarithms).toArray(double[][]::new);
    for (int k = 0; k < CEPSTRUM; k++) {
      double[] wave = new double[BeatSpectrogram.BANDS];
      int order = k;
      Arrays.setAll(
          wave, band -> Math.cos(Math.PI * order * (band + 0.5) / wave.length) / wave.length);
      double[] course =
          Stream.of(logs)
              .mapToDouble(
                  frame ->
                      IntStream.range(0, wave.length)
                          .mapToDouble(band -> wave[band] * frame[band])
                          .sum())
              .toArray();
      double mean = DoubleStream.of(course).average().orElse(0);
      features
          .add(mean)
          .add(
              log(
                  DoubleStream.of(course)
                      .map(it -> (it - mean) * (it - mean))
                      .average()
                      .orElse(0)));
    }
    for (float[] rises : spectrogram.attacks) {
      double mean = StyleFeatures.mean(rises) + 1e-6;
      double power =
          StyleFeatures.dot(rises, 0, rises, 0, rises.length) / (double) rises.length + 1e-9;
      features.add(log(mean)).add(log(power / (mean * mean)));
      for (int[] steps : PLACES) {
        features.add(
            log(
                IntStream.of(steps).mapToDouble(step -> meanAt(rises, step)).average().orElseThrow()
                    / mean));
      }
      for (int beats : new int[] {1, 4}) {
        int lag = Math.min(rises.length - 1, beats * BeatSpectrogram.STEPS_PER_BEAT);
        double product =
            StyleFeatures.dot(rises, 0, rises, lag, rises.length - lag)
                / (double) (rises.length - lag);
        features.add((product - mean * mean) / (power - mean * mean + 1e-9));
      }
    }
    return features.add(Math.log(song.grid().bpm())).build().toArray();
  }

  private static double meanAt(float[] rises, int step) {
    return IntStream.iterate(step, i -> i < rises.length, i -> i + BeatSpectrogram.STEPS_PER_BEAT)
        .mapToDouble(i -> rises[i])
        .average()
        .orElse(0);
  }

  private static double[] logarithms(float[] frame) {
    return IntStream.range(0, frame.length)
        .mapToDouble(band -> Math.log(0.02 + frame[band]))
        .toArray();
  }

  private static double log(double value) {
    return Math.log(value + 1e-5);
  }
}
