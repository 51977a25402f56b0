package mosaic.analysis.sections;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Decides which segments are the same music, by average-linkage clustering. */
final class SegmentClustering {
  /** Groups are joined while they are this alike, as a share of a true repeat's similarity. */
  private static final double SAME_MUSIC = 0.55;

  /** A verse and a chorus on the same chords still differ in sound; per unit of log magnitude. */
  private static final double TIMBRE_WEIGHT = 0.2;

  /** One of two segments may have been cut a bar early or late. */
  private static final int SLACK_BARS = 1;

  /** A segment that matches only part of a longer one is a little less alike. */
  private static final double COVERAGE_POWER = 0.25;

  /** Singing that correlates more than this has the same words, and not just the same tune. */
  private static final double SAME_TUNE = 0.4;

  private static final double SAME_SINGING_WEIGHT = 1.5;
  private static final double REPETITION_WEIGHT = 0.7;

  private SegmentClustering() {}

  /** For each segment, the index of the first segment that is the same music. */
  static int[] of(
      List<BarSpan> segments, BarFeatures sound, SelfSimilarity similarity, VoiceFeatures voice) {
    int count = segments.size();
    double[][] matrix = new double[count][count];
    for (int one = 0; one < count; one++) {
      for (int other = 0; other < one; other++) {
        matrix[one][other] =
            similarity(segments.get(one), segments.get(other), sound, similarity, voice);
        matrix[other][one] = matrix[one][other];
      }
    }
    int[] groups = IntStream.range(0, count).toArray();
    int[] sizes = new int[count];
    Arrays.fill(sizes, 1);
    List<Integer> open = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    for (int[] pair = closest(open, matrix); pair.length > 0; pair = closest(open, matrix)) {
      int kept = pair[0];
      int joined = pair[1];
      for (int other : open) {
        double sum = sizes[kept] * matrix[kept][other] + sizes[joined] * matrix[joined][other];
        matrix[kept][other] = sum / (sizes[kept] + sizes[joined]);
        matrix[other][kept] = matrix[kept][other];
      }
      sizes[kept] += sizes[joined];
      open.remove(Integer.valueOf(joined));
      Arrays.setAll(groups, segment -> groups[segment] == joined ? kept : groups[segment]);
    }
    return groups;
  }

  /** The two groups that are most alike, the earlier first; none if no two are alike enough. */
  private static int[] closest(List<Integer> groups, double[][] matrix) {
    int[] pair = {};
    double best = SAME_MUSIC;
    for (int one : groups) {
      for (int other : groups) {
        if (one < other && matrix[one][other] > best) {
          best = matrix[one][other];
          pair = new int[] {one, other};
        }
      }
    }
    return pair;
  }

  private static double similarity(
      BarSpan one,
      BarSpan other,
      BarFeatures sound,
      SelfSimilarity similarity,
      VoiceFeatures voice) {
    if (voice.isSung(one) != voice.isSung(other)) {
      return Double.NEGATIVE_INFINITY;
    }
    BarSpan shorter = one.bars() <= other.bars() ? one : other;
    BarSpan longer = one.bars() <= other.bars() ? other : one;
    double best = 0;
    double sameSinging = 0;
    int lastLag = longer.end() - shorter.end() + SLACK_BARS;
    for (int lag = longer.start() - shorter.start() - SLACK_BARS; lag <= lastLag; lag++) {
      best = Math.max(best, similarity.similarity(shorter, lag));
      sameSinging = Math.max(sameSinging, voice.similarity(shorter, lag));
    }
    double covered = Math.pow((double) shorter.bars() / longer.bars(), COVERAGE_POWER);
    // The same singing makes the same music, however the band plays it. A part that is sung the
    // same elsewhere differs from one that never is, even over the same chords.
    double ofVoice =
        voice.isSung(one)
            ? Math.max(0, sameSinging - SAME_TUNE) * SAME_SINGING_WEIGHT
                - Math.abs(voice.repetition(one) - voice.repetition(other)) * REPETITION_WEIGHT
            : 0;
    return ofVoice
        + covered * best / similarity.typical()
        - TIMBRE_WEIGHT * sound.timbre().distance(one, other);
  }
}
