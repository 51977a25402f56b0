package mosaic.cli;

import java.io.File;
import java.nio.file.Path;
import mosaic.folder.SongFolder;
import mosaic.io.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names a folder of songs. */
final class LibraryOption {
  @Option(
      names = "--library",
      required = true,
      paramLabel = "DIR",
      description = "The folder that holds the songs. It is never written to.")
  Path folder;

  private @Nullable SongFolder scanned;

  SongFolder scan() {
    if (scanned == null) {
      scanned = SongFolder.scan(folder);
    }
    return scanned;
  }

  /** A song's path inside the library, given that or any other path to it; null for null. */
  @Nullable String keyOf(@Nullable String name, SongFolder songs) {
    if (name == null) {
      return null;
    }
    String fromLibrary =
        folder
            .toAbsolutePath()
            .normalize()
            .relativize(Path.of(name).toAbsolutePath().normalize())
            .toString();
    return songs.nameOf(
        songs
            .find(name)
            .or(() -> songs.find(fromLibrary.replace(File.separatorChar, '/')))
            .orElseThrow(() -> new BadInputException("it is not in the library").in(name)));
  }
}
