package mosaic.music;

import java.util.Optional;
import mosaic.io.json.Extras;
import org.jspecify.annotations.Nullable;

/**
 * The start of a part of a song. Sections with one label are the same music.
 *
 * @param guessed whether it is the analyser's, and no person has checked it
 */
public record Section(
    double time, String label, @Nullable Role role, boolean guessed, Extras extras)
    implements Timed {
  public Section(double time, String label, @Nullable Role role, Extras extras) {
    this(time, label, role, false, extras);
  }

  public Section(double time, String label, @Nullable Role role) {
    this(time, label, role, Extras.NONE);
  }

  public static Section guess(double time, String label, @Nullable Role role) {
    return new Section(time, label, role, true, Extras.NONE);
  }

  /** The role that was given, or else the one that the label names, as in "chorus B". */
  public Optional<Role> likelyRole() {
    return role != null ? Optional.of(role) : Role.namedIn(label);
  }

  public Section at(double newTime) {
    return new Section(newTime, label, role, guessed, extras);
  }

  /** This section, once a person has vouched for it. */
  public Section certain() {
    return new Section(time, label, role, false, extras);
  }
}
