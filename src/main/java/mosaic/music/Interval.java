package mosaic.music;

import java.util.List;

/** A note of a chord as Harte writes it, by its distance from the root: "3", "b7", "#11". */
final class Interval {
  private static final int[] MAJOR_SCALE = {0, 2, 4, 5, 7, 9, 11};
  private static final List<String> NAMES = List.of("1 b2 2 b3 3 4 b5 5 #5 6 b7 7".split(" "));

  private Interval() {}

  /** Semitones above the root, within the octave. */
  static int semitones(String name) {
    String accidentals = name.replaceAll("\\d", "");
    int step = Integer.parseInt(name.substring(accidentals.length())) - 1;
    int natural = MAJOR_SCALE[Math.floorMod(step, MAJOR_SCALE.length)];
    return Math.floorMod(natural + PitchClass.alteration(accidentals), 12);
  }

  static String name(int semitones) {
    return NAMES.get(semitones);
  }
}
