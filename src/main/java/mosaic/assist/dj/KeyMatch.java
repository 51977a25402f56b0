package mosaic.assist.dj;

import java.util.List;
import mosaic.music.Key;
import org.jspecify.annotations.Nullable;

/**
 * Harmonic mixing of two keys.
 *
 * @param first null if it is unknown, as is {@code second}
 * @param shift the semitones that bring the second key to the first, or to a neighbour of it
 * @param fifths their remaining distance on the circle of fifths
 */
record KeyMatch(@Nullable Key first, @Nullable Key second, int shift, int fifths) {
  /** Neighbours on the circle are a fifth apart, so no key is more than two semitones from one. */
  private static final List<Integer> SHIFTS = List.of(0, -1, 1, -2, 2);

  static KeyMatch between(@Nullable Key first, @Nullable Key second) {
    if (first == null || second == null) {
      return new KeyMatch(first, second, 0, 1);
    }
    return SHIFTS.stream()
        .map(
            shift ->
                new KeyMatch(first, second, shift, fifthsBetween(first, second.transposed(shift))))
        .filter(match -> match.fifths <= 1)
        .findFirst()
        .orElseThrow();
  }

  double cost() {
    return 0.02 * fifths + 0.04 * Math.abs(shift);
  }

  /** Names the keys at the join, since a song that modulates is listed under another. */
  String description() {
    if (first == null || second == null) {
      return "the key of one is unknown";
    } else if (first.equals(second)) {
      return "both are in " + first.displayName() + " where they meet";
    }
    String keys = first.displayName() + " meets " + second.displayName();
    if (shift == 0) {
      return keys + (fifths == 0 ? ", which has the same key signature" : ", a neighbouring key");
    }
    return "%s, so one is shifted by %d %s while they overlap"
        .formatted(keys, Math.abs(shift), Math.abs(shift) == 1 ? "semitone" : "semitones");
  }

  private static int fifthsBetween(Key first, Key second) {
    int fifths = 7 * second.relativeMajor().above(first.relativeMajor()) % 12;
    return Math.min(fifths, 12 - fifths);
  }
}
