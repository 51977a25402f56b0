package mosaic.music;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A chord, or the absence of one.
 *
 * @param root null for no chord, or one with no name
 * @param suffix what follows the root in the Harte label, so that added notes and inversions stay
 */
public record Chord(@Nullable PitchClass root, Quality quality, String suffix) {
  public static final Chord NONE = new Chord(null, Quality.ROOT_ALONE, "N");

  private static final Chord UNNAMED = new Chord(null, Quality.ROOT_ALONE, "X");
  private static final String INTERVAL = "(?:#{1,2}|b{1,2})?(?:1[0-3]|[1-9])";
  private static final Pattern HARTE =
      Pattern.compile(
          "(%1$s)((?::(?=[\\w(])(\\w*)(?:\\((\\*?%2$s(?:,\\*?%2$s){0,12})\\))?)?(?:/%2$s)?)"
              .formatted(PitchClass.PATTERN, INTERVAL));

  public static Chord of(PitchClass root, Quality quality) {
    return new Chord(root, quality, ":" + quality.shorthand());
  }

  /** Reads a Harte label, such as "E:min7", "C:maj/3", "C:(1,5)" or "N". */
  public static Chord parse(String label) {
    if (label.equalsIgnoreCase("N") || label.equalsIgnoreCase("X")) {
      return label.equalsIgnoreCase("N") ? NONE : UNNAMED;
    }
    Matcher parts = HARTE.matcher(label);
    Optional<Quality> quality =
        parts.matches() ? qualityOf(parts.group(3), parts.group(4)) : Optional.empty();
    if (quality.isEmpty()) {
      throw new IllegalArgumentException(
          "\"" + label + "\" is not a chord such as C:maj, E:min7, G:7/3 or N");
    }
    String suffix = parts.group(2).toLowerCase(Locale.ROOT);
    return new Chord(
        PitchClass.parse(parts.group(1)),
        quality.get(),
        suffix.startsWith(":") ? suffix : ":maj" + suffix);
  }

  public Chord transposed(int semitones) {
    return root == null ? this : new Chord(root.plus(semitones), quality, suffix);
  }

  /** The chord's place in a key, or nothing if it has no root. */
  public Optional<Degree> degreeIn(Key key) {
    return Optional.ofNullable(root).map(note -> new Degree(note.above(key.tonic()), quality, key));
  }

  /** The name on a lead sheet in that key, such as "F♯m7"; empty for no chord. */
  public String nameIn(Key key) {
    return root == null ? "" : key.nameOf(root) + quality.symbol();
  }

  /** The name with its added notes and its bass, such as "C7(♯9)/E". */
  public String fullNameIn(Key key) {
    String added = PitchClass.engrave(String.join(" ", listed())).replace("*", "no");
    return nameIn(key)
        + (added.isEmpty() ? "" : "(" + added + ")")
        + bass()
            .filter(note -> !note.equals(root))
            .map(note -> "/" + PitchClass.engrave(spellBass(note, key)))
            .orElse("");
  }

  /** The lowest note, or nothing if there is no chord. */
  public Optional<PitchClass> bass() {
    int slash = suffix.indexOf('/');
    int above = slash < 0 ? 0 : Interval.semitones(suffix.substring(slash + 1));
    return Optional.ofNullable(root).map(note -> note.plus(above));
  }

  /** The notes, from C up. */
  public List<PitchClass> notes() {
    if (root == null) {
      return List.of();
    }
    var notes = new BitSet();
    for (int semitones : suffix.startsWith(":(") ? new int[] {0} : quality.intervals()) {
      notes.set(root.plus(semitones).index());
    }
    for (String note : listed()) {
      notes.set(
          root.plus(Interval.semitones(note.replace("*", ""))).index(), !note.startsWith("*"));
    }
    return notes.stream().mapToObj(PitchClass::new).toList();
  }

  /** The Harte label, spelled for a key. */
  public String labelIn(Key key) {
    return root == null ? suffix : key.spell(root) + suffix;
  }

  /** The Harte label. */
  @Override
  public String toString() {
    return root == null ? suffix : root + suffix;
  }

  /** By its step above the root, so that the third of E is G♯ in any key. */
  private String spellBass(PitchClass note, Key key) {
    int step = Integer.parseInt(suffix.replaceAll(".*/[#b]*", ""));
    int letter = 'A' + Math.floorMod(nameIn(key).charAt(0) - 'A' + step - 1, 7);
    return Stream.of(note.name(true), note.name(false))
        .filter(name -> name.charAt(0) == letter)
        .findFirst()
        .orElse(key.spell(note));
  }

  /** The notes in the label's brackets; a star leaves one out. */
  private List<String> listed() {
    int open = suffix.indexOf('(');
    return open < 0
        ? List.of()
        : List.of(suffix.substring(open + 1, suffix.indexOf(')')).split(","));
  }

  private static Optional<Quality> qualityOf(@Nullable String shorthand, @Nullable String notes) {
    if (shorthand == null) {
      return Optional.of(Quality.MAJOR);
    }
    if (!shorthand.isEmpty() || notes == null) {
      return Quality.ofShorthand(shorthand);
    }
    List<String> listed = List.of(notes.split(","));
    if (listed.contains("b3")) {
      return Optional.of(listed.contains("b5") ? Quality.DIMINISHED : Quality.MINOR);
    }
    return Optional.of(listed.contains("3") ? Quality.MAJOR : Quality.POWER);
  }
}
