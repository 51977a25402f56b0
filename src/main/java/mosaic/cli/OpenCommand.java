package mosaic.cli;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import mosaic.io.BadInputException;
import mosaic.service.platform.ServerSettings;
import mosaic.web.StartupChecks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code mosaic open}, which a double-click on the launcher runs. */
@Command(
    name = "open",
    description =
        "Open the editor in the browser. Unless it is running already, serve it, on another port if"
            + " its own is taken.")
final class OpenCommand implements Callable<Integer> {
  private static final int PORTS_TRIED = 20;
  private static final Duration LONGEST_START = Duration.ofMinutes(5);
  private static final Duration POLL_INTERVAL = Duration.ofMillis(200);

  @Mixin ServerOptions options;
  @Mixin Console console;

  @Override
  public Integer call() throws InterruptedException {
    ServerSettings settings = options.settings();
    StartupChecks.checkFolders(settings);
    try (var lock = new ServerLock(settings.data())) {
      Optional<String> running = awaitOtherServer(lock);
      if (running.isPresent()) {
        console.print("Mosaic is already running at " + running.get());
        show(running.get());
        return Mosaic.DONE;
      }
      String address = options.start(settings.onPort(freePort(settings))).address();
      lock.publish(address);
      console.announce("Keep this window open. To stop Mosaic, close it or press Ctrl+C.");
      show(address);
      Thread.currentThread().join();
      return Mosaic.DONE;
    }
  }

  /** The address of the server that has the lock; nothing once this process has it instead. */
  private Optional<String> awaitOtherServer(ServerLock lock) throws InterruptedException {
    Instant limit = Instant.now().plus(LONGEST_START);
    for (boolean first = true; !lock.tryAcquire(); first = false) {
      Optional<String> address = lock.address();
      if (address.isPresent()) {
        return address;
      } else if (Instant.now().isAfter(limit)) {
        throw new BadInputException("another Mosaic has this data folder, but does not get ready");
      } else if (first) {
        console.announce("Waiting for the Mosaic that is starting");
      }
      Thread.sleep(POLL_INTERVAL.toMillis());
    }
    return Optional.empty();
  }

  /** Tries the next ports in order, since a browser keeps unsent edits for each port apart. */
  private static int freePort(ServerSettings settings) {
    return IntStream.range(settings.port(), settings.port() + PORTS_TRIED)
        .filter(port -> port <= ServerOptions.HIGHEST_PORT)
        .filter(port -> StartupChecks.isPortFree(settings.onPort(port)))
        .findFirst()
        .orElse(0);
  }

  private void show(String address) throws InterruptedException {
    if (!DefaultBrowser.open(address)) {
      console.warn("no browser could be started; open " + address + " in yours");
    }
  }
}
