package mosaic.music;

import java.util.List;

/**
 * One of the twelve notes, whatever its octave or spelling.
 *
 * @param index semitones above C, from 0 to 11
 */
public record PitchClass(int index) {
  static final String PATTERN = "[A-Ga-g][#b♯♭]{0,2}";

  private static final String WHITE_KEYS = "C D EF G A B";
  private static final List<String> SHARPS = List.of("C C# D D# E F F# G G# A A# B".split(" "));
  private static final List<String> FLATS = List.of("C Db D Eb E F Gb G Ab A Bb B".split(" "));

  public PitchClass {
    index = Math.floorMod(index, 12);
  }

  public static PitchClass parse(String name) {
    if (!name.matches(PATTERN)) {
      throw new IllegalArgumentException(
          "\"" + name + "\" is not a note; write A to G, with # or b where needed");
    }
    int natural = WHITE_KEYS.indexOf(Character.toUpperCase(name.charAt(0)));
    return new PitchClass(natural + alteration(name.substring(1)));
  }

  /** The semitones that a run of sharps and flats adds. */
  static int alteration(String accidentals) {
    return accidentals.chars().map(sign -> sign == '#' || sign == '♯' ? 1 : -1).sum();
  }

  public PitchClass plus(int semitones) {
    return new PitchClass(index + semitones);
  }

  /** How far this note is above {@code other}, from 0 to 11 semitones. */
  public int above(PitchClass other) {
    return Math.floorMod(index - other.index, 12);
  }

  /** The first MIDI note of this class from {@code lowest} up. */
  public int noteFrom(int lowest) {
    return lowest + above(new PitchClass(lowest));
  }

  /** The shorter way to {@code other}, from -6 to +5 semitones. */
  int shortestWayTo(PitchClass other) {
    return (other.above(this) + 6) % 12 - 6;
  }

  /** The note in ASCII, with a black key written as a flat or as a sharp. */
  String name(boolean flat) {
    return (flat ? FLATS : SHARPS).get(index);
  }

  /** A note's name, or a degree's, with real accidentals for a screen. */
  static String engrave(String ascii) {
    return ascii.replace('#', '♯').replace('b', '♭');
  }

  /** The commoner spelling, where there is no key to go by. */
  @Override
  public String toString() {
    return name(index != 1 && index != 6);
  }
}
