package mosaic.assist.recommend;

import java.util.stream.IntStream;

/** Scores a progression against positions in songs. A beat with no chord matches anything. */
final class ProgressionMatcher {
  private final byte[][] points;
  private final int[] maxPoints;
  private final int most;

  ProgressionMatcher(Progression progression) {
    byte[] symbols = progression.symbols();
    points = new byte[symbols.length][];
    maxPoints = new int[symbols.length];
    for (int i = 0; i < symbols.length; i++) {
      points[i] = ChordSymbols.pointsAgainst(symbols[i]);
      maxPoints[i] = symbols[i] == ChordSymbols.NONE ? 0 : ChordSymbols.SAME;
    }
    most = IntStream.of(maxPoints).sum();
  }

  int length() {
    return points.length;
  }

  /** The score of an exact match. */
  int most() {
    return most;
  }

  /**
   * The score at {@code start}. Gives up early with some value below {@code least}.
   *
   * @param rate song beats for each beat of the progression
   */
  int pointsAt(byte[] symbols, int start, double rate, int least) {
    int halves = (int) (2 * rate);
    if (start < 0 || start + (points.length * halves + 1) / 2 > symbols.length) {
      return -1;
    }
    int left = most;
    for (int i = 0; i < points.length && left >= least; i++) {
      left += points[i][symbols[start + i * halves / 2]] - maxPoints[i];
    }
    return left;
  }
}
