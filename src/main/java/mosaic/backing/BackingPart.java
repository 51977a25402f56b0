package mosaic.backing;

import mosaic.io.EnumNames;

/** A part of a style, which a backing may have on or off. */
public enum BackingPart {
  DRUMS,
  BASS,
  CHORDS;

  public static BackingPart parse(String name) {
    return EnumNames.find(values(), name);
  }

  @Override
  public String toString() {
    return EnumNames.of(this);
  }
}
