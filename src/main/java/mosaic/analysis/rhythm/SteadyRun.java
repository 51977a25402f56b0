package mosaic.analysis.rhythm;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Some of the heard beats that keep one exact tempo, as do the songs of a DJ's mix, or the parts of
 * a programmed song before and after an edit.
 *
 * @param from the index of the first beat
 * @param to the index after the last
 */
record SteadyRun(int from, int to, SteadyTempo tempo) {
  /** A good drummer can pass for a machine for fewer beats than these. */
  private static final int FEWEST_BEATS = 48;

  private static final int STRIDE_BEATS = 8;

  /** Growing by a share keeps the work in proportion to the run's length. */
  private static final double GROWTH = 1.1;

  /** A run begins and ends with a bar of beats that are this close to its line. */
  private static final double END_SECONDS = 0.012;

  private static final int END_BEATS = 4;

  /** The runs in order; they do not overlap. */
  static List<SteadyRun> in(HeardBeats heard) {
    var runs = new ArrayList<SteadyRun>();
    int from = 0;
    while (from + FEWEST_BEATS <= heard.count()) {
      Optional<SteadyRun> run = longestFrom(from, heard).flatMap(found -> found.trimmed(heard));
      run.ifPresent(runs::add);
      from = run.map(SteadyRun::to).orElse(from + STRIDE_BEATS);
    }
    return runs;
  }

  private static Optional<SteadyRun> longestFrom(int from, HeardBeats heard) {
    Optional<SteadyRun> longest = Optional.empty();
    int to = from;
    for (double beats = FEWEST_BEATS; to < heard.count(); beats *= GROWTH) {
      to = Math.min(heard.count(), from + (int) beats);
      HeardBeats part = heard.slice(from, to);
      var tempo = SteadyTempo.nearest(part);
      if (!tempo.explains(part)) {
        break;
      }
      longest = Optional.of(new SteadyRun(from, to, tempo));
    }
    return longest;
  }

  /** Drops the beats at either end that belong to the music before or after. */
  private Optional<SteadyRun> trimmed(HeardBeats heard) {
    int first = from;
    int end = to;
    while (end - first >= FEWEST_BEATS && !isTight(heard, first)) {
      first++;
    }
    while (end - first >= FEWEST_BEATS && !isTight(heard, end - END_BEATS)) {
      end--;
    }
    return end - first >= FEWEST_BEATS
        ? Optional.of(new SteadyRun(first, end, tempo))
        : Optional.empty();
  }

  private boolean isTight(HeardBeats heard, int first) {
    return IntStream.range(first, first + END_BEATS)
        .allMatch(beat -> Math.abs(tempo.error(heard.time(beat))) < END_SECONDS);
  }
}
