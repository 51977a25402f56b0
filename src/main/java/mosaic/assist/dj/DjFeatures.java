package mosaic.assist.dj;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import mosaic.audio.Pcm;
import mosaic.music.Span;

/** A song's features for choosing mix points: low-frequency peaks, chroma words and level. */
final class DjFeatures {
  /** The paper's N. */
  static final int INTERVALS = 8;

  private static final int SEGMENT_SECONDS = 5;
  static final int SEGMENT_WORDS = SEGMENT_SECONDS * ChromaWords.PER_SECOND;
  private static final double LOW_HERTZ = 500;
  private static final int FRAMES_PER_SECOND = 100;

  /** A peak is the maximum within 80 ms, and 1.5 times the RMS of the second around it. */
  private static final int PEAK_FRAMES = 8;

  private static final double PEAK_RATIO = 1.5;

  /** A silence is this far under the song's mean level, and longer than a pause in the music. */
  private static final double SILENT_DECIBELS = -35;

  private static final double LONG_SILENCE_SECONDS = 3;

  private final int[] words;
  private final double[] peaks;
  private final double[] power;
  private final double usualDecibels;

  DjFeatures(Pcm mono) {
    words = ChromaWords.in(mono);
    power = new double[(int) (mono.seconds() * FRAMES_PER_SECOND)];
    double[] low = new double[power.length];
    float[] frame = new float[mono.sampleRate() / FRAMES_PER_SECOND];
    double pull = 1 - Math.exp(-2 * Math.PI * LOW_HERTZ / mono.sampleRate());
    double once = 0;
    double twice = 0;
    for (int i = 0; i < power.length; i++) {
      mono.read(0, (long) i * mono.sampleRate() / FRAMES_PER_SECOND, frame);
      for (float sample : frame) {
        once += pull * (sample - once);
        twice += pull * (once - twice);
        low[i] += twice * twice;
        power[i] += sample * sample / frame.length;
      }
    }
    peaks =
        IntStream.range(0, low.length)
            .filter(i -> isPeak(low, i))
            .mapToDouble(i -> (double) i / FRAMES_PER_SECOND)
            .toArray();
    usualDecibels = decibels(0, mono.seconds());
  }

  /** The song as LDA documents of five seconds each. */
  List<int[]> segments() {
    return IntStream.range(0, words.length / SEGMENT_WORDS)
        .mapToObj(i -> segmentAt(i * SEGMENT_SECONDS))
        .toList();
  }

  int[] segmentAt(double seconds) {
    int from =
        Math.max(
            0, Math.min(words.length - SEGMENT_WORDS, (int) (seconds * ChromaWords.PER_SECOND)));
    return Arrays.copyOfRange(words, from, Math.min(words.length, from + SEGMENT_WORDS));
  }

  /** The next intervals between peaks, in seconds, padded with 0 at the song's end. */
  double[] intervalsAt(double seconds) {
    int found = Arrays.binarySearch(peaks, seconds - (double) PEAK_FRAMES / FRAMES_PER_SECOND);
    int first = found >= 0 ? found : -found - 1;
    return IntStream.range(first, first + INTERVALS)
        .mapToDouble(i -> i + 1 < peaks.length ? peaks[i + 1] - peaks[i] : 0)
        .toArray();
  }

  /** The level of a time range relative to the whole song's, in decibels. */
  double levelOver(double from, double to) {
    return decibels(from, to) - usualDecibels;
  }

  /** The longest stretch of the song that has no long silence in it. */
  Span longestSound() {
    double silent = Math.pow(10, (usualDecibels + SILENT_DECIBELS) / 10);
    List<Span> sounding =
        IntStream.range(0, power.length)
            .filter(i -> power[i] >= silent)
            .mapToObj(i -> new Span((double) i / FRAMES_PER_SECOND, (i + 1.0) / FRAMES_PER_SECOND))
            .toList();
    return Span.joined(sounding, LONG_SILENCE_SECONDS).stream()
        .max(Comparator.comparingDouble(Span::seconds))
        .orElse(new Span(0, 0));
  }

  private double decibels(double from, double to) {
    return 10
        * Math.log10(
            1e-10 + mean(power, (int) (from * FRAMES_PER_SECOND), (int) (to * FRAMES_PER_SECOND)));
  }

  private static boolean isPeak(double[] low, int frame) {
    for (int i = Math.max(0, frame - PEAK_FRAMES);
        i <= Math.min(low.length - 1, frame + PEAK_FRAMES);
        i++) {
      if (i < frame ? low[i] >= low[frame] : low[i] > low[frame]) {
        return false;
      }
    }
    return low[frame]
        > PEAK_RATIO
            * PEAK_RATIO
            * mean(low, frame - FRAMES_PER_SECOND / 2, frame + FRAMES_PER_SECOND / 2);
  }

  private static double mean(double[] values, int from, int to) {
    int start = Math.max(0, Math.min(values.length, from));
    return Arrays.stream(values, start, Math.max(start, Math.min(values.length, to)))
        .average()
        .orElse(0);
  }
}
