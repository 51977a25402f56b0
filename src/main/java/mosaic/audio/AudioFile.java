package mosaic.audio;

import java.nio.file.Path;

/**
 * A file that holds sound.
 *
 * @param audioHash SHA-256 of the coded sound alone, which a new name or new tags leave as it is
 * @param title from the tags, or else from the file's name
 * @param artist empty if unknown
 * @param stream 0 for the file's own sound, which in a stem MP4 is the mix; 1 to 4 for its stems
 */
public record AudioFile(Path path, String audioHash, String title, String artist, int stream) {
  public AudioFile(Path path, String audioHash, String title, String artist) {
    this(path, audioHash, title, artist, 0);
  }
}
