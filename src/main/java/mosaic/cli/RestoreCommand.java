package mosaic.cli;

import java.nio.file.Path;
import mosaic.service.backup.Restore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code mosaic restore}. */
@Command(
    name = "restore",
    description =
        "Bring a backup back, into a new data folder, and into PostgreSQL if MOSAIC_DATABASE is"
            + " set.")
final class RestoreCommand implements Runnable {
  @Mixin Console console;
  @Mixin DataOption data;

  @Parameters(paramLabel = "FILE", description = "What mosaic backup wrote.")
  Path file;

  @Override
  public void run() {
    int files = Restore.read(file, data.storage());
    console.announce(
        "Restored into " + data.folder().root() + ". Files beside the database: " + files + ".");
  }
}
