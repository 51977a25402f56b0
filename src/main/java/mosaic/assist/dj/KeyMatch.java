package mosaic.assist.dj;

import java.util.List;
import mosaic.music.Key;
import org.jspecify.annotations.Nullable;

/**
 * Harmonic mixing of two keys.
 *
 * @param shift the semitones that bring the second key to the first, or to a neighbour of it
 * @param fifths their remaining distance on the circle of fifths
 */
record KeyMatch(int shift, int fifths) {
  /** Neighbours on the circle are a fifth apart, so no key is more than two semitones from one. */
  private static final List<Integer> SHIFTS = List.of(0, -1, 1, -2, 2);

  static KeyMatch between(@Nullable Key first, @Nullable Key second) {
    if (first == null || second == null) {
      return new KeyMatch(0, 1);
    }
    return SHIFTS.stream()
        .map(shift -> new KeyMatch(shift, fifthsBetween(first, second.transposed(shift))))
        .filter(match -> match.fifths <= 1)
        .findFirst()
        .orElseThrow();
  }

  double cost() {
    return 0.02 * fifths + 0.04 * Math.abs(shift);
  }

  String description() {
    if (shift == 0) {
      return fifths == 0 ? "in the same key" : "in a neighbouring key";
    }
    return "shifted by "
        + Math.abs(shift)
        + (Math.abs(shift) == 1 ? " semitone" : " semitones")
        + " while they overlap";
  }

  private static int fifthsBetween(Key first, Key second) {
    int fifths = 7 * second.relativeMajor().above(first.relativeMajor()) % 12;
    return Math.min(fifths, 12 - fifths);
  }
}
