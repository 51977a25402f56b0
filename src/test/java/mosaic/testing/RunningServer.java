package mosaic.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntFunction;

/** The built jar, serving on loopback in a process of its own. */
public final class RunningServer implements AutoCloseable {
  private static final String READY = "Mosaic is ready at ";

  private final IntFunction<ProcessBuilder> command;
  private final Queue<String> log = new ConcurrentLinkedQueue<>();
  private Process process;
  private URI address;

  public RunningServer(Path data) throws IOException {
    this(port -> Programs.jar("--port", port, "--data", data));
  }

  /** The command is given the port to listen on, which is 0 the first time. */
  public RunningServer(IntFunction<ProcessBuilder> command) throws IOException {
    this.command = command;
    start(0);
  }

  /** Starts a server that is configured by environment variables alone. */
  public static RunningServer with(Map<String, String> variables) {
    try {
      return new RunningServer(
          port -> {
            ProcessBuilder jar = Programs.extractedJar();
            jar.environment().putAll(variables);
            jar.environment().put("MOSAIC_PORT", Integer.toString(port));
            return jar;
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String address() {
    return address.toString();
  }

  public ProcessHandle process() {
    return process.toHandle();
  }

  /** Everything that the server has written to standard error. */
  public String log() {
    return String.join("\n", log);
  }

  /** Kills the process with no warning, and starts another at the same address. */
  public void killAndRestart() throws IOException {
    close();
    start(address.getPort());
  }

  /** Kills the process with SIGKILL. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private void start(int port) throws IOException {
    process = command.apply(port).start();
    BufferedReader errors = process.errorReader(UTF_8);
    var copier =
        new Thread(
            () ->
                errors
                    .lines()
                    .forEach(
                        line -> {
                          log.add(line);
                          System.err.println(line);
                        }));
    copier.setDaemon(true);
    copier.setUncaughtExceptionHandler((thread, closedByKill) -> {});
    copier.start();
    String line =
        process
            .inputReader(UTF_8)
            .lines()
            .filter(it -> it.startsWith(READY))
            .findFirst()
            .orElse("");
    assertThat(line).as(log()).startsWith(READY);
    address = URI.create(line.substring(READY.length()));
  }
}
