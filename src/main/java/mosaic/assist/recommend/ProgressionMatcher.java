package mosaic.assist.recommend;

import java.util.stream.IntStream;

/** A progression, ready to be scored at many places. Where it has no chord, anything will do. */
final class ProgressionMatcher {
  private final byte[][] points;
  private final int[] stakes;
  private final int most;

  ProgressionMatcher(Progression progression) {
    byte[] symbols = progression.symbols();
    points = new byte[symbols.length][];
    stakes = new int[symbols.length];
    for (int i = 0; i < symbols.length; i++) {
      points[i] = ChordSymbols.pointsAgainst(symbols[i]);
      stakes[i] = symbols[i] == ChordSymbols.NONE ? 0 : ChordSymbols.SAME;
    }
    most = IntStream.of(stakes).sum();
  }

  int length() {
    return points.length;
  }

  /** The points of the very same chords. */
  int most() {
    return most;
  }

  /**
   * The points of the symbols from {@code start} on, or fewer than {@code least} if they have.
   *
   * @param rate how many of them go by for each of the pattern's
   */
  int pointsAt(byte[] symbols, int start, double rate, int least) {
    int halves = (int) (2 * rate);
    if (start < 0 || start + (points.length * halves + 1) / 2 > symbols.length) {
      return -1;
    }
    int left = most;
    for (int i = 0; i < points.length && left >= least; i++) {
      left += points[i][symbols[start + i * halves / 2]] - stakes[i];
    }
    return left;
  }
}
