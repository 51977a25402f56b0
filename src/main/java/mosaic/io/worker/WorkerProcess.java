package mosaic.io.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import mosaic.io.BadInputException;
import mosaic.io.Progress;
import mosaic.io.SystemFailureException;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;

/** A running worker process, spoken to in lines of JSON. {@link WorkerLoop} is its other end. */
public final class WorkerProcess {
  private static final String ENDED = "";

  /**
   * Exit values after SIGHUP, SIGINT and SIGTERM. Ctrl+C reaches workers too, and is no fault of
   * the file's.
   */
  private static final Set<Integer> STOPPED_FROM_OUTSIDE = Set.of(129, 130, 143);

  private final String name;
  private final Process process;
  private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();

  private WorkerProcess(String name, Process process) {
    this.name = name;
    this.process = process;
  }

  /** The command that starts a worker on this Java, from the jar or from a plain class path. */
  public static List<String> command(String mainClass, List<String> javaOptions) {
    var command = new ArrayList<String>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-XX:+UseSerialGC");
    command.addAll(javaOptions);
    command.addAll(List.of("-XX:+SuppressFatalErrorMessage", "-XX:-CreateCoredumpOnCrash"));
    command.addAll(List.of("-XX:-UsePerfData", "--enable-native-access=ALL-UNNAMED"));
    String archive = System.getProperty("mosaic.classes"); // From bin/mosaic, for a quicker start.
    if (archive != null) {
      command.add("-XX:SharedArchiveFile=" + archive);
    }
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    if (WorkerProcess.class.getClassLoader() == ClassLoader.getSystemClassLoader()) {
      command.add(mainClass);
    } else {
      command.add("-Dloader.main=" + mainClass);
      command.add("org.springframework.boot.loader.launch.PropertiesLauncher");
    }
    return List.copyOf(command);
  }

  /** Starts a worker, which error messages call {@code name}, such as "the decoder". */
  public static WorkerProcess start(String name, List<String> command) {
    try {
      var builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
      var worker = new WorkerProcess(name, builder.start());
      var listener = new Thread(worker::listen, "worker-" + worker.process.pid());
      listener.setDaemon(true);
      listener.start();
      return worker;
    } catch (IOException e) {
      throw new SystemFailureException(name + " could not be started: " + e.getMessage(), e);
    }
  }

  /** Sends a request and waits for its answer, for as long as the worker shows progress. */
  public JsonField ask(
      ObjectNode request, Duration longestSilence, String stage, Progress progress) {
    try {
      process.getOutputStream().write((Json.compact(request) + "\n").getBytes(UTF_8));
      process.getOutputStream().flush();
      while (true) {
        String line = lines.poll(longestSilence.toMillis(), TimeUnit.MILLISECONDS);
        if (line == null) {
          throw new BadInputException(name + " hung on it, and was stopped");
        } else if (line.equals(ENDED)) {
          if (STOPPED_FROM_OUTSIDE.contains(process.onExit().join().exitValue())) {
            throw new CancellationException(name + " was told to stop");
          }
          throw new EOFException();
        }
        JsonField message = Json.parse(line);
        if (!message.get("progress").isPresent()) {
          return message;
        }
        progress.report(stage, message.get("progress").number(0, 1));
      }
    } catch (IOException e) {
      throw new BadInputException(name + " crashed on it", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted while waiting for " + name);
    }
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  public void stop() {
    process.destroyForcibly();
  }

  /** Returns once the process has ended, and so has closed its files. */
  public void stopAndWait() {
    process.destroyForcibly().onExit().join();
  }

  private void listen() {
    try (BufferedReader out = process.inputReader(UTF_8)) {
      // The JVM prints its own warnings here too.
      out.lines().filter(line -> line.startsWith("{")).forEach(lines::add);
    } catch (IOException | UncheckedIOException e) {
      stop();
    } finally {
      lines.add(ENDED);
    }
  }
}
