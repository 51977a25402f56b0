package mosaic.audio;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import mosaic.io.FileNames;

/** The kinds of file that a remix can be saved as. */
public enum AudioFormat {
  WAV("audio/wav"),
  FLAC("audio/flac"),
  MP3("audio/mpeg"),
  OPUS("audio/ogg");

  private final String mediaType;

  AudioFormat(String mediaType) {
    this.mediaType = mediaType;
  }

  /** The format that a file's extension names. */
  public static Optional<AudioFormat> of(Path file) {
    String extension = FileNames.extension(String.valueOf(file.getFileName()));
    return Arrays.stream(values()).filter(format -> format.extension().equals(extension)).findAny();
  }

  public String extension() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String mediaType() {
    return mediaType;
  }
}
