package mosaic.music;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import mosaic.io.EnumNames;

/** What a section does in its song. */
public enum SectionRole {
  INTRO,
  VERSE,
  BUILD,
  CHORUS,
  BRIDGE,
  BREAK,
  OUTRO;

  public static SectionRole parse(String name) {
    return EnumNames.find(values(), name);
  }

  static Optional<SectionRole> namedIn(String label) {
    String words = label.toLowerCase(Locale.ROOT);
    return Arrays.stream(values()).filter(role -> words.startsWith(role.toString())).findFirst();
  }

  @Override
  public String toString() {
    return EnumNames.of(this);
  }
}
