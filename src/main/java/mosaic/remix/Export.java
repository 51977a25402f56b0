package mosaic.remix;

import java.util.UUID;
import mosaic.audio.AudioFormat;
import mosaic.files.FileNames;

/**
 * A remix on its way to being an audio file.
 *
 * @param note what is being done, or why it failed
 */
public record Export(
    UUID id, String title, AudioFormat format, State state, String note, double progress) {
  /** How far an export has come. */
  public enum State {
    WAITING,
    READY,
    FAILED
  }

  /** The name to download it under. */
  public String fileName() {
    return FileNames.safe(title) + "." + format.extension();
  }
}
