package mosaic.music;

/** A tonic and a scale. */
public record Key(PitchClass tonic, Scale scale) {
  public static final Key C_MAJOR = new Key(new PitchClass(0), Scale.MAJOR);

  private static final int MINOR_THIRD = 3;
  private static final int FIFTH = 7;

  /** Reads a key such as "F# minor". */
  public static Key parse(String name) {
    String[] words = name.strip().split("\\s+", 2);
    return new Key(
        PitchClass.parse(words[0]), words.length > 1 ? Scale.parse(words[1]) : Scale.MAJOR);
  }

  /** The shortest shift that makes this key sound in {@code master}, or in its relative key. */
  public int shiftInto(Key master) {
    return relativeMajor().shortestWayTo(master.relativeMajor());
  }

  public Key transposed(int semitones) {
    return new Key(tonic.plus(semitones), scale);
  }

  /** The tonic of the major key that has the same notes. */
  public PitchClass relativeMajor() {
    return scale.isMinor() ? tonic.plus(MINOR_THIRD) : tonic;
  }

  /** The sharps in the key's signature; flats count as negative. */
  public int sharps() {
    return (fifthsFromC() + 5) % 12 - 5;
  }

  /** A note in ASCII, spelled as this key's signature would have it. */
  public String spell(PitchClass note) {

    // On the line of fifths, a major key reaches from its flat sixth to its sharp first degree. Its
    // relative minor goes one further, for its leading note.
    int noteFifths = note.index() * FIFTH % 12;
    return note.name(noteFifths > sharps() + (scale.isMinor() ? 8 : 7));
  }

  /** The key's place on the DJs' Camelot wheel, such as "8B" for C major. */
  public String camelot() {
    return ((fifthsFromC() + 7) % 12 + 1) + (scale.isMinor() ? "A" : "B");
  }

  /** The key as DJs' programs write it, such as "F#m". */
  public String shortName() {
    return spell(tonic) + (scale.isMinor() ? "m" : "");
  }

  /** The key for a screen, such as "F♯ minor". */
  public String displayName() {
    return nameOf(tonic) + " " + scale.toString().replace('-', ' ');
  }

  /** A note as a page shows it in this key, such as "F♯". */
  public String nameOf(PitchClass note) {
    return PitchClass.engrave(spell(note));
  }

  @Override
  public String toString() {
    return spell(tonic) + " " + scale;
  }

  private int fifthsFromC() {
    return relativeMajor().index() * FIFTH % 12;
  }
}
