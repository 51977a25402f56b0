package mosaic.music;

import java.util.Locale;

/** The four scales that a zone can have (Miyajima 2007). */
public enum Scale {
  MAJOR,
  MINOR,
  HARMONIC_MINOR,
  MELODIC_MINOR;

  public static Scale parse(String name) {
    String wanted = name.toLowerCase(Locale.ROOT).replaceAll("[ _]", "-");
    for (Scale scale : values()) {
      if (scale.toString().equals(wanted)) {
        return scale;
      }
    }
    throw new IllegalArgumentException(
        "\"" + name + "\" is not a scale; write major, minor, harmonic-minor or melodic-minor");
  }

  public boolean isMinor() {
    return this != MAJOR;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
