package mosaic.separation;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import mosaic.io.OperatingSystem;
import mosaic.io.Progress;
import mosaic.io.UserFolders;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.io.worker.WorkerLoop;
import mosaic.io.worker.WorkerProcess;
import mosaic.separation.models.InstalledModel;
import mosaic.separation.models.ModelException;
import org.jspecify.annotations.Nullable;

/**
 * Runs a model in a worker process, which is started at the first use. ONNX Runtime's memory is
 * outside the heap and its crashes are fatal, so it never loads in the main process. Thread-safe.
 */
public final class Separator implements AutoCloseable {
  /** Named, not imported, so that ONNX Runtime's classes are never loaded in this process. */
  private static final String MAIN_CLASS = "mosaic.separation.onnx.SeparationWorker";

  private static final Path NICE = Path.of("/usr/bin/nice");

  private final InstalledModel model;
  private final Priority priority;
  private final List<String> javaOptions;

  /** ONNX Runtime unpacks its libraries into the temporary folder, and a kill leaves them there. */
  private final Path temporary =
      UserFolders.current().cache().resolve("natives").resolve("onnx-" + UUID.randomUUID());

  private @Nullable WorkerProcess worker;

  /** How much of the machine a separation takes. */
  public enum Priority {
    /** All cores. */
    FOREGROUND(Duration.ofMinutes(1)),
    /**
     * All cores but one, and a low priority where the system has {@code nice}. On a busy machine
     * that is a tenth of another thread's share, so it may be silent for longer.
     */
    BACKGROUND(Duration.ofMinutes(5));

    private final Duration longestSilence;

    Priority(Duration longestSilence) {
      this.longestSilence = longestSilence;
    }
  }

  public Separator(InstalledModel model, Priority priority) {
    this(model, priority, List.of());
  }

  Separator(InstalledModel model, Priority priority, List<String> javaOptions) {
    this.model = model;
    this.priority = priority;
    this.javaOptions = javaOptions;
  }

  public InstalledModel model() {
    return model;
  }

  /** Loads the model, and so throws a {@link ModelException} if it or the runtime is unusable. */
  public synchronized void load(Progress progress) {
    if (worker != null && worker.isAlive()) {
      return;
    }
    model.verify();
    worker = WorkerProcess.start("the separator", command());
    int cores = Runtime.getRuntime().availableProcessors();
    ObjectNode request =
        Json.object()
            .put("architecture", model.architecture().name())
            .put("threads", priority == Priority.FOREGROUND ? cores : Math.max(1, cores - 1));
    ArrayNode files = request.putArray("files");
    model.files().forEach(file -> files.add(file.toUri().toString()));
    ask(request, progress);
  }

  /**
   * Writes one chunk of a song as a {@link ChunkFile}. The chunk after the last one costs one run
   * of the model, and any other costs two.
   *
   * @param song decoded, as {@link mosaic.audio.PcmFile} reads it
   * @param progress called a few times a second, so that it can cancel by throwing
   */
  synchronized void separate(Path song, int chunk, Path target, Progress progress)
      throws IOException {
    load(progress);
    JsonField answer =
        ask(
            Json.object()
                .put("song", song.toUri().toString())
                .put("chunk", chunk)
                .put("target", target.toUri().toString()),
            progress);
    if (answer.get("unwritten").isPresent()) {
      throw new IOException(answer.get("unwritten").text());
    }
  }

  @Override
  public synchronized void close() {
    if (worker != null) {
      worker.stopAndWait();
      worker = null;
    }
    try (Stream<Path> files = Files.walk(temporary)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException | UncheckedIOException e) {
      // The worker never started, or has cleaned up itself.
    }
  }

  private JsonField ask(ObjectNode request, Progress progress) {
    try {
      JsonField answer =
          requireNonNull(worker).ask(request, priority.longestSilence, "Separating", progress);
      if (answer.get("badFile").isPresent()) {
        throw model.fault(WorkerLoop.path(answer.get("badFile")), answer.get("error").text());
      } else if (answer.get("error").isPresent()) {
        throw new ModelException(answer.get("error").text());
      }
      return answer;
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  private List<String> command() {
    var command = new ArrayList<String>();
    // Under Wine that path leads to Linux's nice, which cannot start a Windows program.
    boolean hasNice =
        OperatingSystem.current() != OperatingSystem.WINDOWS && Files.isExecutable(NICE);
    if (priority == Priority.BACKGROUND && hasNice) {
      command.addAll(List.of(NICE.toString(), "-n", "10"));
    }
    var options = new ArrayList<>(List.of("-Xmx256m", "-Djava.io.tmpdir=" + temporary));
    options.addAll(javaOptions);
    command.addAll(WorkerProcess.command(MAIN_CLASS, options));
    return command;
  }
}
