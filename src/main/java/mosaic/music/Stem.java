package mosaic.music;

import mosaic.io.EnumNames;

/** One source of a song, isolated from the rest. */
public enum Stem {
  VOCALS(Part.CENTRE),
  INSTRUMENTAL(Part.NO_CENTRE),
  DRUMS(Part.DRUMS),
  BASS(Part.BASS),
  OTHER(Part.NO_DRUMS);

  private final Part nearest;

  Stem(Part nearest) {
    this.nearest = nearest;
  }

  public static Stem parse(String name) {
    return EnumNames.find(values(), name);
  }

  /** What a listener who lacks the stem hears in its place. */
  public Part nearestPart() {
    return nearest;
  }

  @Override
  public String toString() {
    return EnumNames.of(this);
  }
}
