package mosaic.separation.onnx;

import static java.util.Objects.requireNonNullElse;

import ai.onnxruntime.OrtException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import mosaic.audio.PcmFile;
import mosaic.io.BadInputException;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.io.worker.WorkerLoop;
import mosaic.separation.models.Architecture;
import org.jspecify.annotations.Nullable;

/**
 * The process behind a {@code Separator}. Its first request loads a model; the rest name chunks.
 */
public final class SeparationWorker {
  private static final long HEARTBEAT_MILLIS = 200;

  /** The runtime reports no progress, so a request that takes this long is taken to have hung. */
  private static final Duration LONGEST_REQUEST = Duration.ofMinutes(15);

  private final Timer heartbeats = new Timer("heartbeat", true);
  private @Nullable Loaded loaded;
  private @Nullable OpenSong open;

  private record Loaded(Architecture architecture, SegmentModel model) {}

  private record OpenSong(Path path, PcmFile sound, ChunkAssembler chunks) {}

  private SeparationWorker() {}

  public static void main(String[] args) throws IOException {
    File temporary = new File(System.getProperty("java.io.tmpdir"));
    temporary.mkdirs();
    temporary.deleteOnExit();
    // An orderly exit deletes the libraries that the runtime has unpacked.
    WorkerLoop.onParentExit(() -> System.exit(1));
    WorkerLoop.serve(new SeparationWorker()::answer);
  }

  private ObjectNode answer(JsonField request) {
    TimerTask heartbeat = startHeartbeat();
    try {
      if (loaded == null) {
        loaded = load(request);
      } else {
        chunksOf(WorkerLoop.path(request.get("song")), loaded)
            .write(
                request.get("chunk").integer(0, Integer.MAX_VALUE),
                WorkerLoop.path(request.get("target")));
      }
      return Json.object();
    } catch (OnnxGraph.BadGraphException e) {
      return error(e.getMessage()).put("badFile", e.file.toString());
    } catch (IOException e) {
      return Json.object().put("unwritten", BadInputException.describe(e));
    } catch (OrtException e) {
      return error("the model failed: " + e.getMessage());
    } catch (LinkageError e) {
      Throwable cause = requireNonNullElse(e.getCause(), e);
      return error(
          "ONNX Runtime does not load on this machine, so songs cannot be separated: "
              + cause.getMessage());
    } finally {
      heartbeat.cancel();
    }
  }

  private static Loaded load(JsonField request) throws OrtException {
    Architecture architecture = request.get("architecture").parsed(Architecture::valueOf);
    List<Path> files = request.get("files").list(Integer.MAX_VALUE, WorkerLoop::path);
    int threads = request.get("threads").integer(1, Integer.MAX_VALUE);
    return new Loaded(
        architecture,
        switch (architecture) {
          case SPLEETER -> new Spleeter(files, threads);
          case SCNET -> new Scnet(files.get(0), threads);
        });
  }

  private ChunkAssembler chunksOf(Path song, Loaded with) throws IOException {
    if (open == null || !open.path.equals(song)) {
      var sound = new PcmFile(song);
      if (open != null) {
        open.sound.close();
      }
      open = new OpenSong(song, sound, new ChunkAssembler(with.architecture, with.model, sound));
    }
    return open.chunks;
  }

  private TimerTask startHeartbeat() {
    long deadline = System.nanoTime() + LONGEST_REQUEST.toNanos();
    var heartbeat =
        new TimerTask() {
          @Override
          public void run() {
            if (System.nanoTime() - deadline < 0) {
              WorkerLoop.report(0);
            }
          }
        };
    heartbeats.schedule(heartbeat, HEARTBEAT_MILLIS, HEARTBEAT_MILLIS);
    return heartbeat;
  }

  private static ObjectNode error(@Nullable String reason) {
    return Json.object().put("error", reason);
  }
}
