package mosaic.music;

import java.util.Optional;
import mosaic.io.json.UnknownFields;
import org.jspecify.annotations.Nullable;

/**
 * The start of a part of a song. Sections with one label are the same music.
 *
 * @param guessed whether it is the analyser's, and no person has checked it
 */
public record Section(
    double time, String label, @Nullable SectionRole role, boolean guessed, UnknownFields extras)
    implements Timed {
  public Section(double time, String label, @Nullable SectionRole role, UnknownFields extras) {
    this(time, label, role, false, extras);
  }

  public Section(double time, String label, @Nullable SectionRole role) {
    this(time, label, role, UnknownFields.NONE);
  }

  public static Section guess(double time, String label, @Nullable SectionRole role) {
    return new Section(time, label, role, true, UnknownFields.NONE);
  }

  /** The role that was given, or else the one that the label names, as in "chorus B". */
  public Optional<SectionRole> likelyRole() {
    return role != null ? Optional.of(role) : SectionRole.namedIn(label);
  }

  public Section at(double newTime) {
    return new Section(newTime, label, role, guessed, extras);
  }

  /** This section, marked as confirmed by a person. */
  public Section certain() {
    return new Section(time, label, role, false, extras);
  }
}
