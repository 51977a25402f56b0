package mosaic.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import mosaic.service.backup.Restore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code mosaic restore}. */
@Command(
    name = "restore",
    description =
        "Bring a backup back, into a new data folder, and into PostgreSQL if MOSAIC_DATABASE is"
            + " set.")
final class RestoreCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin DataOption data;

  @Parameters(paramLabel = "FILE", description = "What mosaic backup wrote.")
  Path file;

  @Override
  public Integer call() {
    int files = Restore.read(file, data.stored());
    spec.commandLine()
        .getErr()
        .println(
            "Restored into "
                + data.folder().root()
                + ". Files beside the database: "
                + files
                + ".");
    return Mosaic.DONE;
  }
}
