package mosaic.music;

import java.util.Optional;
import mosaic.json.Extras;
import org.jspecify.annotations.Nullable;

/** The start of a part of a song. Sections with one label are the same music. */
public record Section(double time, String label, @Nullable Role role, Extras extras)
    implements Timed {
  public Section(double time, String label, @Nullable Role role) {
    this(time, label, role, Extras.NONE);
  }

  /** The role that was given, or else the one that the label names, as in "chorus B". */
  public Optional<Role> likelyRole() {
    return role != null ? Optional.of(role) : Role.namedIn(label);
  }
}
