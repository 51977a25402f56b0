package mosaic.audio;

import java.nio.file.Path;

/**
 * A file that holds sound.
 *
 * @param audioHash SHA-256 of the coded sound alone, which a new name or new tags leave as it is
 * @param title from the tags, or else from the file's name
 * @param artist empty if unknown
 */
public record AudioFile(Path path, String audioHash, String title, String artist) {}
