package mosaic.demo;

import java.util.List;
import java.util.regex.Pattern;
import mosaic.music.Meter;

/**
 * One bar of each accompanying part, a character to a sixteenth note. A dot is a rest and a dash
 * holds the note before. Drums have x, or o for a soft hit. The bass has 1, 5 and 8 for the root,
 * fifth and octave. The keys have x for the whole chord, or 1 to 4 for one of its notes.
 */
public record DemoPattern(
    Meter meter, String kick, String snare, String hat, String bass, String keys) {
  static final int STEPS_PER_BEAT = 4;

  public static final DemoPattern POP =
      fourFour(
          "x.....x.x.......",
          "....x.......x...",
          "x.o.x.o.x.o.x.o.",
          "1----.1-1--.5-1-",
          "x-----x-----x---");
  public static final DemoPattern DISCO =
      fourFour(
          "x...x...x...x...",
          "....x.......x...",
          "o.x.o.x.o.x.o.xo",
          "1-8.1-8.1-8.1-8.",
          "x--.x-.x--x-x-..");
  public static final DemoPattern BALLAD =
      fourFour(
          "x......ox.......",
          "....x.......x...",
          "xoxoxoxoxoxoxoxo",
          "1------15---1---",
          "x---2-3-4-3-2-3-");
  public static final DemoPattern ROCK =
      fourFour(
          "x.......x.x.....",
          "....x.......x..o",
          "x.x.x.x.x.x.x.x.",
          "1-1-1-1-1-1-5-1-",
          "x---x-x---x-x---");
  public static final DemoPattern BREAKBEAT =
      fourFour(
          "x..x......x.....",
          "....x..o....x...",
          "x.xox.x.x.xox.x.",
          "1--1--....1-5-1-",
          "x---------x-----");
  public static final DemoPattern WALTZ =
      new DemoPattern(
          new Meter(3, 4),
          "x...........",
          "....o...o...",
          "x...x.o.x...",
          "1-------5---",
          "1---x--.x--.");

  /** A note in a pattern. */
  record Stroke(char sign, double beat, double beats) {}

  static List<Stroke> strokes(String pattern) {
    return Pattern.compile("[^.-]-*")
        .matcher(pattern)
        .results()
        .map(
            note ->
                new Stroke(
                    pattern.charAt(note.start()),
                    (double) note.start() / STEPS_PER_BEAT,
                    (double) note.group().length() / STEPS_PER_BEAT))
        .toList();
  }

  private static DemoPattern fourFour(
      String kick, String snare, String hat, String bass, String keys) {
    return new DemoPattern(Meter.FOUR_FOUR, kick, snare, hat, bass, keys);
  }
}
