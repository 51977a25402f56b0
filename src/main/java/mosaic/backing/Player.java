package mosaic.backing;

import mosaic.io.Names;

/** A part of a style, which a backing may have on or off. */
public enum Player {
  DRUMS,
  BASS,
  CHORDS;

  public static Player parse(String name) {
    return Names.find(values(), name);
  }

  @Override
  public String toString() {
    return Names.of(this);
  }
}
