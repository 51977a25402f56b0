package mosaic.cli;

import java.nio.file.Path;
import mosaic.hosting.DataFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names a server's data folder. */
final class DataOption {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Where the server stores everything. Default: ~/.local/share/mosaic.")
  @Nullable Path data;

  DataFolder folder() {
    return data == null ? DataFolder.usual() : new DataFolder(data);
  }
}
