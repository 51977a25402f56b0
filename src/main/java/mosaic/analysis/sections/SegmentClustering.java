package mosaic.analysis.sections;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Decides which phrases are the same music, by average-linkage clustering. */
final class SegmentClustering {
  /** Groups are joined while they are this alike, as a share of a true repeat's likeness. */
  private static final double SAME_MUSIC = 0.55;

  /** A verse and a chorus on the same chords still differ in sound; per unit of log magnitude. */
  private static final double TIMBRE_WEIGHT = 0.2;

  /** One of two phrases may have been cut a bar early or late. */
  private static final int SLACK_BARS = 1;

  /** A phrase that matches only part of a longer one is a little less alike. */
  private static final double COVERAGE_POWER = 0.25;

  private SegmentClustering() {}

  /** For each phrase, the index of the first phrase that is the same music. */
  static int[] of(List<BarSpan> phrases, BarFeatures sound, SelfSimilarity similarity) {
    int count = phrases.size();
    double[][] likeness = new double[count][count];
    for (int one = 0; one < count; one++) {
      for (int other = 0; other < one; other++) {
        likeness[one][other] = likeness(phrases.get(one), phrases.get(other), sound, similarity);
        likeness[other][one] = likeness[one][other];
      }
    }
    int[] groups = IntStream.range(0, count).toArray();
    int[] sizes = new int[count];
    Arrays.fill(sizes, 1);
    List<Integer> open = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    for (int[] pair = closest(open, likeness); pair.length > 0; pair = closest(open, likeness)) {
      int kept = pair[0];
      int joined = pair[1];
      for (int other : open) {
        double sum = sizes[kept] * likeness[kept][other] + sizes[joined] * likeness[joined][other];
        likeness[kept][other] = sum / (sizes[kept] + sizes[joined]);
        likeness[other][kept] = likeness[kept][other];
      }
      sizes[kept] += sizes[joined];
      open.remove(Integer.valueOf(joined));
      Arrays.setAll(groups, phrase -> groups[phrase] == joined ? kept : groups[phrase]);
    }
    return groups;
  }

  /** The two groups that are most alike, the earlier first; none if no two are alike enough. */
  private static int[] closest(List<Integer> groups, double[][] likeness) {
    int[] pair = {};
    double best = SAME_MUSIC;
    for (int one : groups) {
      for (int other : groups) {
        if (one < other && likeness[one][other] > best) {
          best = likeness[one][other];
          pair = new int[] {one, other};
        }
      }
    }
    return pair;
  }

  private static double likeness(
      BarSpan one, BarSpan other, BarFeatures sound, SelfSimilarity similarity) {
    BarSpan shorter = one.bars() <= other.bars() ? one : other;
    BarSpan longer = one.bars() <= other.bars() ? other : one;
    double best = 0;
    int lastLag = longer.end() - shorter.end() + SLACK_BARS;
    for (int lag = longer.start() - shorter.start() - SLACK_BARS; lag <= lastLag; lag++) {
      best = Math.max(best, similarity.likeness(shorter, lag));
    }
    double covered = Math.pow((double) shorter.bars() / longer.bars(), COVERAGE_POWER);
    return covered * best / similarity.typical()
        - TIMBRE_WEIGHT * sound.timbre().distance(one, other);
  }
}
