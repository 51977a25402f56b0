package mosaic.music;

import mosaic.io.EnumNames;

/** The four scales that a zone can have (Miyajima 2007). */
public enum Scale {
  MAJOR,
  MINOR,
  HARMONIC_MINOR,
  MELODIC_MINOR;

  static Scale parse(String name) {
    return EnumNames.find(values(), name);
  }

  public boolean isMinor() {
    return this != MAJOR;
  }

  @Override
  public String toString() {
    return EnumNames.of(this);
  }
}
