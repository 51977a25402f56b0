package mosaic.cli;

import java.nio.file.Path;
import mosaic.folder.SongFolder;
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
}
