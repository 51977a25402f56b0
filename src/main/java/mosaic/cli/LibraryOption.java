package mosaic.cli;

import java.nio.file.Path;
import mosaic.folder.SongFolder;
import picocli.CommandLine.Option;

/** The option that names a folder of songs. */
final class LibraryOption {
  @Option(
      names = "--library",
      required = true,
      paramLabel = "DIR",
      description = "The folder that holds the songs. It is never written to.")
  Path folder;

  SongFolder scan() {
    return SongFolder.scan(folder);
  }
}
