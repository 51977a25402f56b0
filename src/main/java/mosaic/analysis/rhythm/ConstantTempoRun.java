package mosaic.analysis.rhythm;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A run of detected beats that keep a constant tempo, as do the songs of a DJ's mix, or the parts
 * of a programmed song before and after an edit.
 *
 * @param from the index of the first beat
 * @param to the index after the last
 */
record ConstantTempoRun(int from, int to, ConstantTempo tempo) {
  /** A good drummer can pass for a machine for fewer beats than these. */
  private static final int FEWEST_BEATS = 48;

  private static final int STRIDE_BEATS = 8;

  /** Growing by a share keeps the work in proportion to the run's length. */
  private static final double GROWTH = 1.1;

  /** A run begins and ends with a bar of beats that are this close to its line. */
  private static final double END_SECONDS = 0.012;

  private static final int END_BEATS = 4;

  /** The runs in order; they do not overlap. */
  static List<ConstantTempoRun> in(DetectedBeats detected) {
    var runs = new ArrayList<ConstantTempoRun>();
    int from = 0;
    while (from + FEWEST_BEATS <= detected.count()) {
      Optional<ConstantTempoRun> run =
          longestFrom(from, detected).flatMap(found -> found.trimmed(detected));
      run.ifPresent(runs::add);
      from = run.map(ConstantTempoRun::to).orElse(from + STRIDE_BEATS);
    }
    return runs;
  }

  private static Optional<ConstantTempoRun> longestFrom(int from, DetectedBeats detected) {
    Optional<ConstantTempoRun> longest = Optional.empty();
    int to = from;
    for (double beats = FEWEST_BEATS; to < detected.count(); beats *= GROWTH) {
      to = Math.min(detected.count(), from + (int) beats);
      DetectedBeats part = detected.slice(from, to);
      var tempo = ConstantTempo.nearest(part);
      if (!tempo.explains(part)) {
        break;
      }
      longest = Optional.of(new ConstantTempoRun(from, to, tempo));
    }
    return longest;
  }

  /** Drops the beats at either end that belong to the music before or after. */
  private Optional<ConstantTempoRun> trimmed(DetectedBeats detected) {
    int first = from;
    int end = to;
    while (end - first >= FEWEST_BEATS && !isTight(detected, first)) {
      first++;
    }
    while (end - first >= FEWEST_BEATS && !isTight(detected, end - END_BEATS)) {
      end--;
    }
    return end - first >= FEWEST_BEATS
        ? Optional.of(new ConstantTempoRun(first, end, tempo))
        : Optional.empty();
  }

  private boolean isTight(DetectedBeats detected, int first) {
    return IntStream.range(first, first + END_BEATS)
        .allMatch(beat -> Math.abs(tempo.error(detected.time(beat))) < END_SECONDS);
  }
}
