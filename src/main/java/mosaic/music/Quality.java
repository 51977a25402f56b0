package mosaic.music;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** The kinds of chord that have a shorthand in Harte's syntax (Harte and others 2005). */
public enum Quality {
  MAJOR("maj", "", 0, 4, 7),
  MINOR("min", "m", 0, 3, 7),
  DIMINISHED("dim", "°", 0, 3, 6),
  AUGMENTED("aug", "+", 0, 4, 8),
  MAJOR_7("maj7", "maj7", 0, 4, 7, 11),
  MINOR_7("min7", "m7", 0, 3, 7, 10),
  DOMINANT_7("7", "7", 0, 4, 7, 10),
  DIMINISHED_7("dim7", "°7", 0, 3, 6, 9),
  HALF_DIMINISHED_7("hdim7", "ø7", 0, 3, 6, 10),
  AUGMENTED_7("aug7", "+7", 0, 4, 8, 10),
  MINOR_MAJOR_7("minmaj7", "mM7", 0, 3, 7, 11),
  MAJOR_6("maj6", "6", 0, 4, 7, 9),
  MINOR_6("min6", "m6", 0, 3, 7, 9),
  DOMINANT_9("9", "9", 0, 4, 7, 10, 14),
  MAJOR_9("maj9", "maj9", 0, 4, 7, 11, 14),
  MINOR_9("min9", "m9", 0, 3, 7, 10, 14),
  DOMINANT_11("11", "11", 0, 4, 7, 10, 14, 17),
  MAJOR_11("maj11", "maj11", 0, 4, 7, 11, 14, 17),
  MINOR_11("min11", "m11", 0, 3, 7, 10, 14, 17),
  DOMINANT_13("13", "13", 0, 4, 7, 10, 14, 21),
  MAJOR_13("maj13", "maj13", 0, 4, 7, 11, 14, 21),
  MINOR_13("min13", "m13", 0, 3, 7, 10, 14, 21),
  SUSPENDED_2("sus2", "sus2", 0, 2, 7),
  SUSPENDED_4("sus4", "sus4", 0, 5, 7),
  POWER("5", "5", 0, 7),
  ROOT_ALONE("1", "", 0);

  private final String shorthand;
  private final String symbol;
  private final int intervalBits;

  Quality(String shorthand, String symbol, int... intervals) {
    this.shorthand = shorthand;
    this.symbol = symbol;
    this.intervalBits = Arrays.stream(intervals).map(interval -> 1 << interval).sum();
  }

  static Optional<Quality> ofShorthand(String shorthand) {
    return Arrays.stream(values()).filter(q -> q.shorthand.equalsIgnoreCase(shorthand)).findFirst();
  }

  /** The name in a Harte label, such as "min7". */
  String shorthand() {
    return shorthand;
  }

  /** What follows the root on a lead sheet, such as "m7". */
  String symbol() {
    return symbol;
  }

  /** The notes, in semitones above the root, lowest first. */
  public int[] intervals() {
    return IntStream.range(0, Integer.SIZE).filter(this::has).toArray();
  }

  /** Whether the third is minor, which makes diminished chords minor too. */
  public boolean isMinor() {
    return has(3);
  }

  boolean isDiminished() {
    return has(6);
  }

  private boolean has(int interval) {
    return (intervalBits >>> interval & 1) == 1;
  }
}
