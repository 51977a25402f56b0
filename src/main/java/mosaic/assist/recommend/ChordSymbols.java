package mosaic.assist.recommend;

import java.util.Set;
import java.util.stream.IntStream;
import mosaic.music.Chord;
import mosaic.music.ChordNames;
import mosaic.music.Key;
import mosaic.music.PitchClass;
import org.jspecify.annotations.Nullable;

/**
 * A chord as one byte: its root above the tonic of the relative major, and whether it is minor.
 * Songs are matched by their relative keys, so equal symbols will sound as one chord.
 */
public final class ChordSymbols {
  public static final byte NONE = 0;
  public static final int SAME = 10;
  static final int COUNT = 25;

  private static final int SUBSTITUTE = 5;

  /** The paper's figure 12, in C major. */
  private static final String SUBSTITUTES = "C-Em C-Am Dm-F Dm-Bm Em-G F-Am G-Bm";

  private static final Set<Integer> MINOR_STEPS = Set.of(2, 4, 9, 11);
  private static final Set<Integer> MAJOR_STEPS = Set.of(0, 5, 7);
  private static final byte[][] POINTS = points();

  private ChordSymbols() {}

  static byte of(Chord chord, @Nullable Key key) {
    PitchClass root = chord.root();
    if (root == null || key == null) {
      return NONE;
    }
    int step = root.above(key.relativeMajor());
    boolean hasThird = IntStream.of(chord.quality().intervals()).anyMatch(it -> it == 3 || it == 4);
    // A power chord or a suspension fits whichever third the key has.
    boolean minor = hasThird ? chord.quality().isMinor() : MINOR_STEPS.contains(step);
    return (byte) (1 + 2 * step + (minor ? 1 : 0));
  }

  /** The triad's notes, in semitones above the tonic of the relative major. */
  public static int[] stepsOf(byte symbol) {
    int root = (symbol - 1) / 2;
    return new int[] {root, (root + (symbol % 2 == 0 ? 3 : 4)) % 12, (root + 7) % 12};
  }

  static boolean isInKey(byte symbol) {
    return symbol != NONE
        && (symbol % 2 == 0 ? MINOR_STEPS : MAJOR_STEPS).contains((symbol - 1) / 2);
  }

  /** The score of each symbol against this one, indexed by symbol. */
  public static byte[] pointsAgainst(byte symbol) {
    return POINTS[symbol];
  }

  private static byte[][] points() {
    byte[][] points = new byte[COUNT][COUNT];
    for (int symbol = 1; symbol < COUNT; symbol++) {
      points[symbol][symbol] = SAME;
    }
    for (String pair : SUBSTITUTES.split(" ", -1)) {
      String[] names = pair.split("-", 2);
      byte one = of(ChordNames.parse(names[0]), Key.C_MAJOR);
      byte other = of(ChordNames.parse(names[1]), Key.C_MAJOR);
      points[one][other] = SUBSTITUTE;
      points[other][one] = SUBSTITUTE;
    }
    return points;
  }
}
