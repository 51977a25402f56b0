package mosaic.service.platform;

import java.net.InetAddress;
import java.nio.file.Path;
import mosaic.separation.models.ModelFolder;
import mosaic.separation.models.ModelHub;
import org.jspecify.annotations.Nullable;

/**
 * How a server was started.
 *
 * @param port 0 for any that is free
 * @param library the owner's music folder, if there is one
 * @param catalog a folder of metadata files to load, if there is one
 */
public record ServerSettings(
    InetAddress host,
    int port,
    DataFolder data,
    @Nullable Path library,
    @Nullable Path catalog,
    Models models,
    Deployment deployment) {
  /** Where separation models are kept, and where they are downloaded from. */
  public record Models(ModelFolder folder, ModelHub hub) {}

  public ServerSettings onPort(int other) {
    return new ServerSettings(host, other, data, library, catalog, models, deployment);
  }

  /** Whether people who are not at this machine can reach the server. */
  public boolean isExposed() {
    return !host.isLoopbackAddress() || deployment.behindProxy();
  }
}
