package mosaic.analysis.sections;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import mosaic.music.SectionRole;

/** Gives each group of segments the role that its sound and its places in the song suggest. */
final class SectionLabeler {
  /** Coming twice as often counts for as much as this in fullness when the chorus is chosen. */
  private static final double FULLNESS_PER_DOUBLING = 0.08;

  /** Music that goes with the chorus, and has this share of its fullness, is its other half. */
  private static final double FIRST_HALF = 0.85;

  private static final double SECOND_HALF = 0.5;

  /** This far under the song's mean fullness, most of the band has stopped. */
  private static final double THIN = -0.45;

  private static final int LONGEST_FILL_BARS = 4;

  private final List<BarSpan> segments;
  private final int[] groups;
  private final double[] fullness;
  private final int chorus;

  /**
   * Takes a song's segments.
   *
   * @param groups for each segment, the index of the first that is the same music
   * @param fullness for each segment, its mean log magnitude above the song's
   */
  SectionLabeler(List<BarSpan> segments, int[] groups, double[] fullness) {
    this.segments = segments;
    this.groups = groups;
    this.fullness = fullness;
    chorus =
        Arrays.stream(groups)
            .distinct()
            .boxed()
            .max(Comparator.comparingDouble(this::chorusScore))
            .orElseThrow();
  }

  SectionRole roleOf(int group) {
    if (Arrays.stream(groups).allMatch(other -> other == group)) {
      return SectionRole.VERSE;
    }
    if (goesWithChorus(group)) {
      return SectionRole.CHORUS;
    }
    int last = groups.length - 1;
    if (group == 0 && (returns(group) == 0 || !carriesTheSong(group))) {
      return SectionRole.INTRO;
    }
    if (returns(group) == 0 && groups[last] == group) {
      return SectionRole.OUTRO;
    }
    if (fullness(group) < THIN
        && Arrays.stream(fullness, 0, group).anyMatch(before -> before > 0)) {
      return SectionRole.BREAK;
    }
    if (leadsIntoChorus(group)) {
      return SectionRole.BUILD;
    }
    if (group > chorus
        && members(group).allMatch(i -> segments.get(i).bars() <= LONGEST_FILL_BARS)) {
      return SectionRole.BREAK;
    }
    return returns(group) == 0 && group > chorus ? SectionRole.BRIDGE : SectionRole.VERSE;
  }

  /** Full, frequent and returning, and seldom the first thing heard. */
  private double chorusScore(int group) {
    double doublings = Math.log(bars(group)) / Math.log(2) + (returns(group) > 0 ? 3 : 0);
    return fullness(group) + FULLNESS_PER_DOUBLING * (doublings - (group == 0 ? 1 : 0));
  }

  private boolean goesWithChorus(int group) {
    if (group == chorus || group == 0 || returns(group) == 0) {
      return group == chorus;
    }
    if (mostly(group, segment -> groupAt(segment + 1) == chorus)) {
      return fullness(group) > FIRST_HALF * fullness(chorus) && leadsIntoChorus(group);
    }
    return fullness(group) > SECOND_HALF * fullness(chorus)
        && mostly(group, segment -> groupAt(segment - 1) == chorus);
  }

  /** Music between a verse and the chorus. */
  private boolean leadsIntoChorus(int group) {
    return (returns(group) > 0 || group < chorus)
        && mostly(group, i -> groupAt(i + 1) == chorus)
        && mostly(group, i -> i > 1 && groupAt(i - 1) != chorus && groupAt(i - 1) != group)
        && groupAt(group - 1) > 0;
  }

  /** Whether the opening music is the verse itself: there is much of it, or nothing else. */
  private boolean carriesTheSong(int group) {
    return groupAt(1) == chorus || bars(group) * 4 > segments.get(segments.size() - 1).end();
  }

  /** How often the group comes back after other music. */
  private long returns(int group) {
    return members(group).filter(segment -> groupAt(segment - 1) != group).count() - 1;
  }

  private boolean mostly(int group, IntPredicate test) {
    return 2 * members(group).filter(test).count() > members(group).count();
  }

  private double fullness(int group) {
    return members(group).mapToDouble(segment -> fullness[segment]).average().orElseThrow();
  }

  private int bars(int group) {
    return members(group).map(segment -> segments.get(segment).bars()).sum();
  }

  private IntStream members(int group) {
    return IntStream.range(group, groups.length).filter(segment -> groups[segment] == group);
  }

  private int groupAt(int segment) {
    return segment >= 0 && segment < groups.length ? groups[segment] : -1;
  }
}
