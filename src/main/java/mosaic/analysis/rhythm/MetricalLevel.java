package mosaic.analysis.rhythm;

import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalDouble;
import mosaic.analysis.signal.Series;
import mosaic.music.Span;

/**
 * Chooses one metrical level for a whole song. The beat decoder weighs the tempo half a minute at a
 * time, so it may settle on double or half time, or move between levels as the band does.
 */
final class MetricalLevel {
  /** A clip is too short to have more evidence, and a longer file may be a mix of many songs. */
  private static final double SHORTEST_SECONDS = 60;

  private static final double LONGEST_SECONDS = 600;

  /** The tempos that one piece of music can be counted in, as ratios. */
  private static final double[] RATIOS = {1, 1 / 2.0, 2, 2 / 3.0, 3 / 2.0, 3 / 4.0, 4 / 3.0};

  private static final double RATIO_DOUBLINGS = 0.08;
  private static final double TAG_DOUBLINGS = 0.05;

  /** Listeners' tempos are about log-normal, with this centre and deviation. */
  private static final double USUAL_BPM = 100;

  private static final double DEVIATION_DOUBLINGS = 0.6;

  /** In nats. It outweighs a doubt of the network's, but not a tempo that it rules out. */
  private static final double TAG_GAIN = 2.5;

  private static final double FLOOR = 0.02;

  /** A song has wandered if this share of it is at other levels, and hardly any is elsewhere. */
  private static final double LEAST_WANDERED = 0.05;

  private static final double MOST_UNRELATED = 0.15;

  /** A part with this much support for its own tempo has really changed tempo. */
  private static final double SURE_SUPPORT = 0.5;

  private static final int RUN_BEATS = 8;

  private MetricalLevel() {}

  /** The length of beat to track the song with again, if the first pass needs it. */
  static OptionalDouble better(
      double[] beats, BeatActivations activations, Span audible, OptionalDouble taggedBpm) {
    boolean isSong = audible.seconds() >= SHORTEST_SECONDS || taggedBpm.isPresent();
    if (!isSong || audible.seconds() > LONGEST_SECONDS || beats.length <= RUN_BEATS) {
      return OptionalDouble.empty();
    }
    double[] lengths = new double[beats.length - RUN_BEATS];
    Arrays.setAll(lengths, i -> (beats[i + RUN_BEATS] - beats[i]) / RUN_BEATS);
    double usual = Series.median(lengths);
    int unrelated = 0;
    int wandered = 0;
    for (int i = 0; i < lengths.length; i++) {
      double ratio = ratioNear(lengths[i] / usual);
      boolean isSure =
          ratio != 2
              && ratio != 0.5
              && activations.tempoSupport(beats[i], beats[i + RUN_BEATS], lengths[i])[0]
                  > SURE_SUPPORT;
      if (ratio == 0 || (ratio != 1 && isSure)) {
        unrelated++;
      } else if (ratio != 1) {
        wandered++;
      }
    }
    if (unrelated > MOST_UNRELATED * lengths.length) {
      return OptionalDouble.empty();
    }
    double best =
        Arrays.stream(RATIOS)
            .map(ratio -> ratio * usual)
            .filter(length -> length == usual || BeatDecoder.canFollow(length))
            .boxed()
            .max(
                Comparator.comparingDouble(
                    length -> score(length, activations, audible, taggedBpm)))
            .orElseThrow();
    return best == usual && wandered < LEAST_WANDERED * lengths.length
        ? OptionalDouble.empty()
        : OptionalDouble.of(best);
  }

  /** The log probability of a length of beat, but for a constant. */
  private static double score(
      double beatSeconds, BeatActivations activations, Span audible, OptionalDouble taggedBpm) {
    double bpm = 60 / beatSeconds;
    double support = activations.tempoSupport(audible.start(), audible.end(), beatSeconds)[0];
    double deviations = doublings(bpm / USUAL_BPM) / DEVIATION_DOUBLINGS;
    boolean isTagged = taggedBpm.stream().anyMatch(tag -> doublings(tag / bpm) < TAG_DOUBLINGS);
    return Math.log(FLOOR + support) - deviations * deviations / 2 + (isTagged ? TAG_GAIN : 0);
  }

  /** One of {@link #RATIOS}, or 0 if none is near. */
  private static double ratioNear(double measured) {
    return Arrays.stream(RATIOS)
        .filter(ratio -> doublings(measured / ratio) < RATIO_DOUBLINGS)
        .findFirst()
        .orElse(0);
  }

  private static double doublings(double ratio) {
    return Math.abs(Math.log(ratio)) / Math.log(2);
  }
}
