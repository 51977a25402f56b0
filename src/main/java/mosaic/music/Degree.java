package mosaic.music;

import java.util.List;
import java.util.Locale;

/**
 * A chord's scale degree and quality, relative to a key.
 *
 * @param semitones from the tonic up to the root, 0 to 11
 */
public record Degree(int semitones, Quality quality, Key key) {
  private static final List<String> IN_MAJOR =
      List.of("I bII II bIII III IV #IV V bVI VI bVII VII".split(" "));
  private static final List<String> IN_MINOR =
      List.of("I bII II III #III IV #IV V VI #VI VII #VII".split(" "));
  private static final int[] STEP_IN_MAJOR = {1, 2, 2, 3, 3, 4, 4, 5, 6, 6, 7, 7};

  /** The Roman numeral, small for a minor chord: "IV", "vi", "♭VII", "vii°". */
  public String numeral() {
    String numeral = (key.scale().isMinor() ? IN_MINOR : IN_MAJOR).get(semitones);
    String cased = quality.isMinor() ? numeral.toLowerCase(Locale.ROOT) : numeral;
    return PitchClass.engrave(cased) + (quality.isDiminished() ? "°" : "");
  }

  /**
   * The root's step, 1 to 7, in the relative major. Songs are matched by their relative keys, so
   * chords on one step will sound on one root, whichever mode each song is in.
   */
  public int stepInRelativeMajor() {
    return STEP_IN_MAJOR[key.tonic().plus(semitones).above(key.relativeMajor())];
  }
}
