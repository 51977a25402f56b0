package mosaic.cli;

import java.util.concurrent.Callable;
import mosaic.service.platform.ServerSettings;
import mosaic.web.Server;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code mosaic serve}. */
@Command(
    name = "serve",
    description = "Serve the editor, and print its address.",
    footer =
        "%nEach option may be a variable, as MOSAIC_PORT is for --port. PostgreSQL, workers, a"
            + " proxy and metrics are set up by variables alone; see docs/server.md.")
final class ServeCommand implements Callable<Integer> {
  @Mixin ServerOptions options;

  @Override
  public Integer call() throws InterruptedException {
    ServerSettings settings = options.settings();
    Server server = options.start(settings);
    try (var lock = new ServerLock(settings.data())) {
      // Nodes on PostgreSQL share their data folder, and a worker has no pages to open.
      if (settings.deployment().postgres().isEmpty()) {
        lock.publish(server.address());
      }
      Thread.currentThread()
          .join(); // Until a signal ends the process, and Spring closes the server.
    }
    return Mosaic.DONE;
  }
}
