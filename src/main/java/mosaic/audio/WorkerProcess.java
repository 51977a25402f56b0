package mosaic.audio;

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

/** One running codec worker, spoken to in lines of JSON. */
final class WorkerProcess {
  /** Named, not imported, so that FFmpeg's classes are never loaded in this process. */
  private static final String MAIN_CLASS = "mosaic.audio.ffmpeg.CodecWorker";

  private static final String ENDED = "";

  /**
   * Exit values after SIGHUP, SIGINT and SIGTERM. Ctrl+C reaches workers too, and is no fault of
   * the file's.
   */
  private static final Set<Integer> STOPPED_FROM_OUTSIDE = Set.of(129, 130, 143);

  private final Process process;
  private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();

  private WorkerProcess(Process process) {
    this.process = process;
  }

  /** The command that starts a worker on this Java, from the jar or from a plain class path. */
  static List<String> command() {
    var command = new ArrayList<String>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx128m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-XX:+SuppressFatalErrorMessage", "-XX:-CreateCoredumpOnCrash"));
    command.addAll(List.of("-XX:-UsePerfData", "--enable-native-access=ALL-UNNAMED"));
    String archive = System.getProperty("mosaic.classes"); // From bin/mosaic, for a quicker start.
    if (archive != null) {
      command.add("-XX:SharedArchiveFile=" + archive);
    }
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    if (WorkerProcess.class.getClassLoader() == ClassLoader.getSystemClassLoader()) {
      command.add(MAIN_CLASS);
    } else {
      command.add("-Dloader.main=" + MAIN_CLASS);
      command.add("org.springframework.boot.loader.launch.PropertiesLauncher");
    }
    return List.copyOf(command);
  }

  static WorkerProcess start(List<String> command) {
    try {
      var builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
      var worker = new WorkerProcess(builder.start());
      var listener = new Thread(worker::listen, "codec-worker-" + worker.process.pid());
      listener.setDaemon(true);
      listener.start();
      return worker;
    } catch (IOException e) {
      throw new SystemFailureException("the decoder could not be started: " + e.getMessage(), e);
    }
  }

  /** Sends a request and waits for its answer, for as long as the worker shows progress. */
  JsonField ask(ObjectNode request, Duration longestSilence, Progress progress) {
    try {
      process.getOutputStream().write((Json.compact(request) + "\n").getBytes(UTF_8));
      process.getOutputStream().flush();
      while (true) {
        String line = lines.poll(longestSilence.toMillis(), TimeUnit.MILLISECONDS);
        if (line == null) {
          throw new BadInputException("the decoder hung on it, and was stopped");
        } else if (line.equals(ENDED)) {
          if (STOPPED_FROM_OUTSIDE.contains(process.onExit().join().exitValue())) {
            throw new CancellationException("The decoder was told to stop");
          }
          throw new EOFException();
        }
        JsonField message = Json.parse(line);
        if (!message.get("progress").isPresent()) {
          return message;
        }
        progress.report("Encoding", message.get("progress").number(0, 1));
      }
    } catch (IOException e) {
      throw new BadInputException("the decoder crashed on it", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted while waiting for the decoder");
    }
  }

  boolean isAlive() {
    return process.isAlive();
  }

  void stop() {
    process.destroyForcibly();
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
