package mosaic.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;

/** The built jar, serving on loopback in a process of its own. */
public final class RunningServer implements AutoCloseable {
  private static final String READY = "Mosaic is ready at ";

  private final Path data;
  private Process process;
  private URI address;

  public RunningServer(Path data) throws IOException {
    this.data = data;
    start(0);
  }

  public String address() {
    return address.toString();
  }

  /** Kills the process with no warning, and starts another at the same address. */
  public void killAndRestart() throws IOException {
    close();
    start(address.getPort());
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private void start(int port) throws IOException {
    process = Programs.jar("--port", port, "--data", data).start();
    var log = new Thread(() -> process.errorReader(UTF_8).lines().forEach(System.err::println));
    log.setDaemon(true);
    log.setUncaughtExceptionHandler((thread, closedByKill) -> {});
    log.start();
    String line = process.inputReader(UTF_8).readLine();
    assertThat(line).startsWith(READY);
    address = URI.create(line.substring(READY.length()));
  }
}
