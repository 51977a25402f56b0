package mosaic.audio.ffmpeg;

import static mosaic.io.worker.WorkerLoop.path;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import mosaic.audio.AudioFormat;
import mosaic.audio.Tags;
import mosaic.io.BadInputException;
import mosaic.io.UserFolders;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.io.worker.WorkerLoop;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avformat;

/** The process behind {@code Codecs}: probes, decodes or encodes one file for each request. */
public final class CodecWorker {
  private static final long HEARTBEAT_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  /** More than the largest of the libraries takes once it is unpacked. */
  private static final long NATIVES_BYTES = 64 << 20;

  private static long lastHeartbeat = System.nanoTime();

  private interface Pass<T> {
    T over(Container container) throws IOException;
  }

  /** The target could not be written, which is not the song's fault. */
  private static final class Unwritten extends Exception {
    private static final long serialVersionUID = 1L;

    Unwritten(IOException cause) {
      super(BadInputException.describe(cause), cause);
    }
  }

  private CodecWorker() {}

  public static void main(String[] args) throws IOException {
    WorkerLoop.onParentExit(() -> Runtime.getRuntime().halt(1));
    System.setProperty("org.bytedeco.javacpp.cachedir", nativesFolder().toString());
    // The libraries take as long to load as the JSON parser. A failure shows again at their first
    // use.
    var loading =
        CompletableFuture.supplyAsync(avformat::avformat_version).exceptionally(failure -> 0);
    WorkerLoop.serve(
        request -> {
          loading.join(); // Two threads that initialise the same classes may deadlock.
          return answer(request);
        });
  }

  private static ObjectNode answer(JsonField request) {
    try {
      var source = new RequestedFile(request, CodecWorker::heartbeat);
      return switch (request.get("action").text()) {
        case "probe" -> source.summary();
        case "decode" -> decode(source, request);
        default -> write(source, container -> encode(container, request));
      };
    } catch (BadInputException e) {
      return Json.object().put("error", e.reason());
    } catch (IOException e) {
      return Json.object().put("error", BadInputException.describe(e));
    } catch (Unwritten e) {
      return Json.object().put("unwritten", e.getMessage());
    } catch (LinkageError e) {
      return Json.object().put("unfit", whyUnloaded(e));
    }
  }

  private static String whyUnloaded(LinkageError fault) {
    Path folder = nativesFolder();
    long free = folder.toFile().getUsableSpace();
    return Files.exists(folder) && free < NATIVES_BYTES
        ? "the cache, " + folder + ", has no space left for FFmpeg's libraries"
        : "FFmpeg's libraries, unpacked in " + folder + ", do not load on this machine: " + fault;
  }

  /** A fault in reading shows only when the container is closed, so any before is the target's. */
  private static <T> T write(RequestedFile source, Pass<T> pass) throws IOException, Unwritten {
    try (Container container = source.open()) {
      try {
        return pass.over(container);
      } catch (IOException e) {
        throw new Unwritten(e);
      }
    }
  }

  private static ObjectNode decode(RequestedFile source, JsonField request)
      throws IOException, Unwritten {
    var job =
        new DecodeJob(
            request.get("from").or(0.0, CodecWorker::seconds),
            request.get("to").or(Double.POSITIVE_INFINITY, CodecWorker::seconds),
            path(request.get("target")),
            request.get("rate").integer(1, Integer.MAX_VALUE),
            request.get("channels").integer(1, 2));
    ObjectNode answer = job.isWholeFile() ? Json.object() : source.summary();
    DecodeJob.Plan plan =
        write(
            source,
            container -> {
              DecodeJob.Plan found = job.firstPass(container);
              if (job.isWholeFile()) {
                answer.put("hash", container.audioHash());
                answer.put("streams", container.streamsByPreference().size());
              }
              return found;
            });
    if (!plan.isWritten()) {
      String hash =
          write(
              source,
              container -> {
                job.secondPass(container, plan);
                return job.isWholeFile() ? container.audioHash() : answer.path("hash").asText();
              });
      answer.put("hash", hash); // The file may have been replaced between the passes.
    }
    return answer.put("warning", plan.warning());
  }

  private static double seconds(JsonField field) {
    return field.number(0, Double.MAX_VALUE);
  }

  private static ObjectNode encode(Container container, JsonField request) throws IOException {
    AudioFormat format = request.get("format").parsed(AudioFormat::valueOf);
    try (var encoder =
            new Encoder(path(request.get("target")), format, Tags.read(request.get("tags")));
        var converter = encoder.converter();
        var decoder = Decoder.open(container)) {
      for (AVFrame frame = decoder.next(); frame != null; frame = decoder.next()) {
        converter.convert(frame, encoder::accept);
      }
      converter.flush(encoder::accept);
      encoder.finish();
    }
    return Json.object();
  }

  private static void heartbeat(double fraction) {
    if (System.nanoTime() - lastHeartbeat > HEARTBEAT_NANOS) {
      lastHeartbeat = System.nanoTime();
      WorkerLoop.report(fraction);
    }
  }

  private static Path nativesFolder() {
    return UserFolders.current().cache().resolve("natives");
  }
}
