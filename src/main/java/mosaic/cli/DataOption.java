package mosaic.cli;

import java.nio.file.Path;
import mosaic.service.backup.StorageLocation;
import mosaic.service.platform.DataFolder;
import mosaic.service.platform.Deployment;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names a server's data folder. */
final class DataOption {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      defaultValue = "${env:MOSAIC_DATA}",
      description =
          "Where the server stores everything. Default: MOSAIC_DATA, or the system's usual folder,"
              + " such as ~/.local/share/mosaic.")
  @Nullable Path data;

  /** The data folder when no option names one. */
  static DataFolder usual() {
    String named = System.getenv().getOrDefault("MOSAIC_DATA", "");
    return named.isBlank() ? DataFolder.usual() : new DataFolder(Path.of(named));
  }

  DataFolder folder() {
    return data == null || data.toString().isBlank() ? DataFolder.usual() : new DataFolder(data);
  }

  StorageLocation storage() {
    return new StorageLocation(folder(), Deployment.of(System.getenv()).postgres());
  }
}
