package mosaic.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import mosaic.service.backup.Backup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code mosaic backup}. */
@Command(
    name = "backup",
    description = "Copy all that a server stores into one file. The server may be running.")
final class BackupCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin DataOption data;

  @Parameters(paramLabel = "FILE", description = "The backup to write, which is a ZIP file.")
  Path file;

  @Override
  public Integer call() {
    int files = Backup.write(data.stored(), file);
    spec.commandLine()
        .getErr()
        .println("Wrote " + file + ". Files beside the database: " + files + ".");
    return Mosaic.DONE;
  }
}
