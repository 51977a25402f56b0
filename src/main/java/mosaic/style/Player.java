package mosaic.style;

import java.util.Locale;

/** A part of a style, which a backing may have on or off. */
public enum Player {
  DRUMS,
  BASS,
  CHORDS;

  public static Player parse(String name) {
    return StyleText.named(values(), name);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
