package mosaic.music;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads keys as people and DJ programs write them: "Bb major", "F#m", "E:minor", "8A". */
public final class KeyNames {
  private static final Pattern NO_KEY =
      Pattern.compile("(?i)n|none|no key|silence|\\(?unknown\\)?");
  private static final Pattern WHEEL = Pattern.compile("(?i)(0?[1-9]|1[0-2])([abdm])");
  private static final Pattern NAME =
      Pattern.compile("(?:(?i:key)\\s+)?([A-Ga-g][#b♯♭]?)(?: ?/ ?[A-G][#b♯♭])?[:\\s]*(.*)");
  private static final int FIFTH = 7;

  /** Camelot's number for C major; Open Key gives it 1. */
  private static final int CAMELOT_C = 8;

  private KeyNames() {}

  /** The key, or nothing for a word that says there is none. A mode is its nearest scale. */
  public static Optional<Key> parse(String written) {
    String text = written.strip();
    Matcher wheel = WHEEL.matcher(text);
    Matcher name = NAME.matcher(text);
    if (NO_KEY.matcher(text).matches()) {
      return Optional.empty();
    } else if (wheel.matches()) {
      return Optional.of(onWheel(Integer.parseInt(wheel.group(1)), wheel.group(2)));
    }
    Scale scale = name.matches() ? scale(name.group(2)) : null;
    if (scale == null) {
      throw new IllegalArgumentException(
          '"' + text + "\" is not a key such as Bb major, F#m, A harmonic minor or 8A");
    }
    return Optional.of(new Key(PitchClass.parse(name.group(1)), scale));
  }

  private static Key onWheel(int number, String letter) {
    int fifths = number - (letter.matches("[abAB]") ? CAMELOT_C : 1);
    var major = new PitchClass(fifths * FIFTH);
    return letter.matches("[bdBD]")
        ? new Key(major, Scale.MAJOR)
        : new Key(major.plus(-3), Scale.MINOR);
  }

  private static @Nullable Scale scale(String word) {
    return switch (word.equals("M") ? "" : word.toLowerCase(Locale.ROOT).replace('-', ' ')) {
      case "", "maj", "major", "ionian", "lydian", "mixolydian" -> Scale.MAJOR;
      case "m", "min", "minor", "natural minor", "aeolian", "dorian", "phrygian", "locrian" ->
          Scale.MINOR;
      case "harmonic", "harmonic minor" -> Scale.HARMONIC_MINOR;
      case "melodic", "melodic minor" -> Scale.MELODIC_MINOR;
      default -> null;
    };
  }
}
