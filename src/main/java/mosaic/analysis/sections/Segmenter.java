package mosaic.analysis.sections;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;

/** Cuts a song into segments that start on something new, repeat whole, and have usual lengths. */
final class Segmenter {
  private static final int LONGEST_BARS = 16;

  /** The cost of a boundary, in the units of {@link NoveltyCurve}. */
  private static final double CUT_COST = 0.6;

  /** Per bar, for a segment that is repeated as closely as this song's repeats are. */
  private static final double REPEAT_GAIN = 1.1;

  /** For lengths other than four or eight bars. */
  private static final double EVEN_COST = 1.2;

  private static final double ODD_COST = 2;
  private static final double SHORT_COST = 3;

  /** Whatever the tempo, a segment lasts about this long; the cost is per doubling, squared. */
  private static final double USUAL_SECONDS = 14;

  private static final double DURATION_COST = 0.5;

  /** An odd length counts for less in the last segment, which is cut off or rings out. */
  private static final double LAST_SHARE = 0.4;

  /** A short loop that comes again at once, with much the same notes and sound, is one segment. */
  private static final double LONGEST_LOOPS_SECONDS = 19;

  private static final double LOOP_SIMILARITY = 0.6;
  private static final double LOOP_TIMBRE = 0.25;

  private Segmenter() {}

  static List<BarSpan> of(
      List<BarHarmony> song, BarFeatures sound, SelfSimilarity similarity, VoiceFeatures voice) {
    var segments = new ArrayDeque<BarSpan>();
    for (BarSpan segment :
        bestCut(song, NoveltyCurve.of(song, sound, similarity, voice), similarity)) {
      BarSpan previous = segments.peekLast();
      boolean loops =
          previous != null
              && voice.isSung(previous) == voice.isSung(segment)
              && previous.seconds(song) + segment.seconds(song) < LONGEST_LOOPS_SECONDS
              && similarity.similarity(previous, previous.bars())
                  > LOOP_SIMILARITY * similarity.typical()
              && sound.timbre().distance(previous, segment) < LOOP_TIMBRE;
      segments.addLast(loops ? new BarSpan(segments.removeLast().start(), segment.end()) : segment);
    }
    return List.copyOf(segments);
  }

  private static List<BarSpan> bestCut(
      List<BarHarmony> song, double[] novelty, SelfSimilarity similarity) {
    int bars = song.size();
    double[] best = new double[bars + 1];
    int[] starts = new int[bars + 1];
    Arrays.fill(best, 1, best.length, Double.NEGATIVE_INFINITY);
    for (int end = 1; end <= bars; end++) {
      for (int start = Math.max(0, end - LONGEST_BARS); start < end; start++) {
        var segment = new BarSpan(start, end);
        double score = best[start] + (start > 0 ? novelty[start] - CUT_COST : 0);
        score += REPEAT_GAIN * segment.bars() * similarity.closest(segment) / similarity.typical();
        score -= lengthCost(segment, song);
        if (score > best[end]) {
          best[end] = score;
          starts[end] = start;
        }
      }
    }
    var segments = new ArrayDeque<BarSpan>();
    for (int end = bars; end > 0; end = starts[end]) {
      segments.addFirst(new BarSpan(starts[end], end));
    }
    return List.copyOf(segments);
  }

  private static double lengthCost(BarSpan segment, List<BarHarmony> song) {
    int bars = segment.bars();
    if (bars < 4) {
      return bars == 1 ? 3 * SHORT_COST : SHORT_COST;
    }
    double doublings = Math.log(segment.seconds(song) / USUAL_SECONDS) / Math.log(2);
    double irregularity = bars == 4 || bars == 8 ? 0 : bars % 2 == 0 ? EVEN_COST : ODD_COST;
    boolean last = segment.end() == song.size();
    return DURATION_COST * doublings * doublings + (last ? LAST_SHARE : 1) * irregularity;
  }
}
