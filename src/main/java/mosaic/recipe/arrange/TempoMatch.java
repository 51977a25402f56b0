package mosaic.recipe.arrange;

import java.util.Comparator;
import java.util.List;

/**
 * How two tempos are matched, with half and double time taken as equal (Ishizaki and others).
 *
 * @param octaves the stretched song's tempo is counted 2 to this power times
 * @param factor what that is then multiplied by
 */
record TempoMatch(int octaves, double factor) {
  /** In order of preference, for a tie. */
  private static final List<Integer> OCTAVES = List.of(0, -1, 1, -2, 2);

  /** The paper's section 4.1: stretches one song to the other's tempo. */
  static TempoMatch stretching(double bpm, double toBpm) {
    int octaves =
        OCTAVES.stream()
            .min(Comparator.comparingDouble(each -> Math.abs(Math.scalb(bpm, each) - toBpm)))
            .orElseThrow();
    return new TempoMatch(octaves, toBpm / Math.scalb(bpm, octaves));
  }

  /** Section 4.2: stretches whichever song suffers less. The result is relative to the second. */
  static TempoMatch between(double firstBpm, double secondBpm) {
    TempoMatch first = stretching(firstBpm, secondBpm);
    TempoMatch second = stretching(secondBpm, firstBpm);
    return second.discomfort() <= first.discomfort()
        ? second
        : new TempoMatch(-first.octaves, 1 / first.factor);
  }

  /** The paper's V: 0 for no stretch. */
  double discomfort() {
    return Math.max(factor, 1 / factor) - 1;
  }
}
