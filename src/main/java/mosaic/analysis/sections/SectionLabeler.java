package mosaic.analysis.sections;

import static java.util.stream.Collectors.toSet;
import static mosaic.music.SectionRole.BREAK;
import static mosaic.music.SectionRole.BRIDGE;
import static mosaic.music.SectionRole.BUILD;
import static mosaic.music.SectionRole.CHORUS;
import static mosaic.music.SectionRole.INTRO;
import static mosaic.music.SectionRole.OUTRO;
import static mosaic.music.SectionRole.VERSE;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import mosaic.music.SectionRole;

/**
 * Gives each segment its role. In a sung song, verses and choruses are sung, and a chorus is where
 * the same singing comes again. In an instrumental, roles follow from order and fullness alone.
 */
final class SectionLabeler {
  /** Coming twice as often counts for as much as this in fullness when the chorus is chosen. */
  private static final double FULLNESS_PER_DOUBLING = 0.08;

  /** Music that goes with the chorus, and has this share of its fullness, is its other half. */
  private static final double FIRST_HALF = 0.85;

  private static final double SECOND_HALF = 0.5;

  /** This far under the song's mean fullness, most of the band has stopped. */
  private static final double THIN = -0.45;

  private static final int LONGEST_FILL_BARS = 4;

  /** Other words to the same tune seldom correlate more than this. */
  private static final double SAME_SINGING = 0.55;

  /** A chorus repeats at least this share as closely as the song's closest repeat. */
  private static final double OF_CLOSEST = 0.8;

  private final List<Segment> segments;
  private final boolean isSung;
  private final Set<Integer> choruses;
  private final int chorus;

  private SectionLabeler(List<Segment> segments) {
    this.segments = segments;
    isSung = segments.stream().anyMatch(Segment::sung);
    List<Integer> candidates =
        segments.stream().filter(it -> it.sung() == isSung).map(Segment::group).distinct().toList();
    double closest = candidates.stream().mapToDouble(this::repetition).max().orElseThrow();
    List<Integer> repeated =
        candidates.stream()
            .filter(group -> repetition(group) >= Math.max(SAME_SINGING, OF_CLOSEST * closest))
            .toList();
    // Where all the singing comes again, or none of it, that cannot tell a chorus from a verse.
    if (isSung && !repeated.isEmpty() && repeated.size() < candidates.size()) {
      choruses =
          candidates.stream()
              .filter(group -> repeated.contains(group) || endsChorus(repeated, group))
              .collect(toSet());
    } else {
      int fullest = Collections.max(candidates, Comparator.comparingDouble(this::chorusScore));
      choruses =
          candidates.stream()
              .filter(group -> candidates.size() > 1 && goesWith(fullest, group))
              .collect(toSet());
    }
    chorus = choruses.stream().min(Integer::compare).orElse(segments.size());
  }

  static List<SectionRole> rolesOf(List<Segment> segments) {
    var labeler = new SectionLabeler(segments);
    List<SectionRole> roles = segments.stream().map(labeler::roleOf).toList();
    // Whatever its music, an intro comes before the rest of the song, and an outro after it.
    IntPredicate isBody = i -> roles.get(i) != INTRO && roles.get(i) != OUTRO;
    int first = IntStream.range(0, roles.size()).filter(isBody).min().orElse(0);
    int last = IntStream.range(0, roles.size()).filter(isBody).max().orElse(0);
    return IntStream.range(0, roles.size())
        .mapToObj(i -> isBody.test(i) ? roles.get(i) : i < first ? INTRO : i > last ? OUTRO : BREAK)
        .toList();
  }

  private SectionRole roleOf(Segment segment) {
    int group = segment.group();
    if (isSung && !segment.sung()) {
      return INTRO;
    } else if (choruses.isEmpty()) {
      return VERSE;
    } else if (choruses.contains(group)) {
      return CHORUS;
    }
    return isSung ? sungRoleOf(group) : instrumentalRoleOf(group);
  }

  private SectionRole sungRoleOf(int group) {
    if (returns(group) > 0) {
      return leadsInto(choruses, group) ? BUILD : VERSE;
    }
    // New music after the first chorus may be a second verse that sounds unlike the first.
    long chorusesBefore =
        IntStream.range(0, group)
            .filter(i -> choruses.contains(groupAt(i)) && !choruses.contains(groupAt(i + 1)))
            .count();
    boolean isLast =
        segments.stream().skip(group).noneMatch(it -> it.sung() && it.group() != group);
    return chorusesBefore < 2 ? VERSE : isLast ? OUTRO : chorusesBefore == 2 ? BRIDGE : VERSE;
  }

  private SectionRole instrumentalRoleOf(int group) {
    if (group == 0 && (returns(group) == 0 || !carriesTheSong(group))) {
      return INTRO;
    } else if (returns(group) == 0 && groupAt(segments.size() - 1) == group) {
      return OUTRO;
    } else if (fullness(group) < THIN
        && segments.stream().limit(group).anyMatch(it -> it.fullness() > 0)) {
      return BREAK;
    } else if ((returns(group) > 0 || group < chorus) && leadsInto(choruses, group)) {
      return BUILD;
    } else if (group > chorus
        && members(group).allMatch(i -> segments.get(i).span().bars() <= LONGEST_FILL_BARS)) {
      return BREAK;
    }
    return returns(group) == 0 && group > chorus ? BRIDGE : VERSE;
  }

  /** Full, frequent and returning, and seldom the first thing heard. */
  private double chorusScore(int group) {
    double doublings = Math.log(bars(group)) / Math.log(2) + (returns(group) > 0 ? 3 : 0);
    return fullness(group) + FULLNESS_PER_DOUBLING * (doublings - (group == 0 ? 1 : 0));
  }

  /** Whether a group is the fullest one, or the other half of the same chorus. */
  private boolean goesWith(int fullest, int group) {
    if (group == fullest || group == 0 || returns(group) == 0) {
      return group == fullest;
    }
    if (mostly(group, i -> groupAt(i + 1) == fullest)) {
      return fullness(group) > FIRST_HALF * fullness(fullest) && leadsInto(Set.of(fullest), group);
    }
    return fullness(group) > SECOND_HALF * fullness(fullest)
        && mostly(group, i -> groupAt(i - 1) == fullest);
  }

  /** Whether a group is sung much the same after one of those choruses each time. */
  private boolean endsChorus(List<Integer> targets, int group) {
    return repetition(group) >= SAME_SINGING
        && returns(group) > 0
        && members(group).allMatch(i -> targets.contains(groupAt(i - 1)))
        && fullness(group) > 0;
  }

  /** Whether a group comes between a verse and one of those choruses. */
  private boolean leadsInto(Set<Integer> targets, int group) {
    IntPredicate isVerse =
        i ->
            i >= (isSung ? 0 : 1)
                && segments.get(i).sung() == isSung
                && !targets.contains(groupAt(i))
                && groupAt(i) != group;
    return mostly(group, i -> targets.contains(groupAt(i + 1)))
        && mostly(group, i -> isVerse.test(i - 1))
        && (isSung || groupAt(group - 1) > 0);
  }

  /** Whether the opening music is the verse itself: there is much of it, or nothing else. */
  private boolean carriesTheSong(int group) {
    return groupAt(1) == chorus || bars(group) * 4 > segments.get(segments.size() - 1).span().end();
  }

  /** How often the group comes back after other music. */
  private long returns(int group) {
    return members(group).filter(i -> groupAt(i - 1) != group).count() - 1;
  }

  private boolean mostly(int group, IntPredicate test) {
    return 2 * members(group).filter(test).count() > members(group).count();
  }

  private double fullness(int group) {
    return members(group).mapToDouble(i -> segments.get(i).fullness()).average().orElseThrow();
  }

  private double repetition(int group) {
    return members(group).mapToDouble(i -> segments.get(i).repetition()).average().orElseThrow();
  }

  private int bars(int group) {
    return members(group).map(i -> segments.get(i).span().bars()).sum();
  }

  private IntStream members(int group) {
    return IntStream.range(group, segments.size()).filter(i -> groupAt(i) == group);
  }

  private int groupAt(int index) {
    return index >= 0 && index < segments.size() ? segments.get(index).group() : -1;
  }
}
