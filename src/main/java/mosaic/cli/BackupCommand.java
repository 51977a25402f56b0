package mosaic.cli;

import java.nio.file.Path;
import mosaic.service.backup.Backup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code mosaic backup}. */
@Command(
    name = "backup",
    description = "Copy all that a server stores into one file. The server may be running.")
final class BackupCommand implements Runnable {
  @Mixin Console console;
  @Mixin DataOption data;

  @Parameters(paramLabel = "FILE", description = "The backup to write, which is a ZIP file.")
  Path file;

  @Override
  public void run() {
    int files = Backup.write(data.storage(), file);
    console.announce("Wrote " + file + ". Files beside the database: " + files + ".");
  }
}
