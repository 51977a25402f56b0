package mosaic.audio;

import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * A file that holds sound.
 *
 * @param path of the file, or of a {@link CueTrack}
 * @param audioHash SHA-256 of the coded sound alone, which a new name or new tags leave as it is
 * @param title from the tags, or else from the file's name
 * @param artist empty if unknown
 * @param stream 0 for the file's own sound, which in a stem MP4 is the mix; 1 to 4 for its stems
 */
public record AudioFile(Path path, String audioHash, String title, String artist, int stream) {
  private static final Pattern NAME =
      Pattern.compile(
          "(?is)(?!\\._).*\\.(mp[234]|m4[abp]|aac|alac|flac|wave?|w64|aif[fc]?|caf|og[ga]|opus|mka"
              + "|webm|wv|wma|ape)");

  public AudioFile(Path path, String audioHash, String title, String artist) {
    this(path, audioHash, title, artist, 0);
  }

  /** Judges by the name only; the decoder checks the content. */
  public static boolean isNamedLikeOne(String name) {
    return NAME.matcher(name).matches();
  }
}
