package mosaic.music;

import mosaic.io.EnumNames;

/**
 * What a block plays of its song. All but the whole are estimates, made by masking its spectrum.
 */
public enum Part {
  WHOLE,
  DRUMS,
  NO_DRUMS,
  BASS,
  NO_BASS,
  /** What is pitched, above the bass and in the middle of the stereo picture: mostly the voice. */
  CENTRE,
  NO_CENTRE;

  public static Part parse(String name) {
    return EnumNames.find(values(), name.replaceAll("(?i)center", "centre"));
  }

  @Override
  public String toString() {
    return EnumNames.of(this);
  }
}
