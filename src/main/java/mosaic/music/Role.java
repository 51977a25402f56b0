package mosaic.music;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import mosaic.io.Names;

/** What a section does in its song. */
public enum Role {
  INTRO,
  VERSE,
  BUILD,
  CHORUS,
  BRIDGE,
  BREAK,
  OUTRO;

  public static Role parse(String name) {
    return Names.find(values(), name);
  }

  static Optional<Role> namedIn(String label) {
    String words = label.toLowerCase(Locale.ROOT);
    return Arrays.stream(values()).filter(role -> words.startsWith(role.toString())).findFirst();
  }

  @Override
  public String toString() {
    return Names.of(this);
  }
}
