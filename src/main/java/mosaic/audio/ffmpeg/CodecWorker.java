package mosaic.audio.ffmpeg;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.function.Predicate.not;
import static mosaic.io.worker.WorkerLoop.path;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_FLT;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import mosaic.audio.AudioFormat;
import mosaic.audio.StemBox;
import mosaic.audio.Tags;
import mosaic.io.BadInputException;
import mosaic.io.UserCache;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.io.worker.WorkerLoop;
import org.bytedeco.ffmpeg.global.avformat;

/** The process behind {@code Codecs}: probes, decodes or encodes one file for each request. */
public final class CodecWorker {
  private static final long HEARTBEAT_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  /** More than the largest of the libraries takes once it is unpacked. */
  private static final long NATIVES_BYTES = 64 << 20;

  private static long lastHeartbeat = System.nanoTime();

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
    Path source = path(request.get("source"));
    int stream = request.get("stream").or(0, field -> field.integer(0, StemBox.STEMS));
    try (var container = Container.open(source, stream, CodecWorker::heartbeat)) {
      return request.get("action").text().equals("probe")
          ? probe(container)
          : write(container, request);
    } catch (BadInputException e) {
      return Json.object().put("error", e.reason());
    } catch (IOException e) {
      return Json.object().put("error", BadInputException.describe(e));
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

  /** A fault in reading shows only when the container is closed, so any here is the target's. */
  private static ObjectNode write(Container container, JsonField request) {
    try {
      boolean decodes = request.get("action").text().equals("decode");
      return decodes ? decode(container, request) : encode(container, request);
    } catch (IOException e) {
      return Json.object().put("unwritten", BadInputException.describe(e));
    }
  }

  private static ObjectNode probe(Container container) {
    return Json.object()
        .put("title", container.tag("title"))
        .put("artist", container.tag("artist"))
        .put("bpm", firstTag(container, "TBPM", "BPM", "tmpo"))
        .put("key", firstTag(container, "TKEY", "INITIALKEY", "KEY"))
        .put("hash", container.audioHash())
        .put("whole", container.isWhole());
  }

  private static String firstTag(Container container, String... names) {
    return Stream.of(names).map(container::tag).filter(not(String::isEmpty)).findFirst().orElse("");
  }

  private static ObjectNode decode(Container container, JsonField request) throws IOException {
    int rate = request.get("rate").integer(1, Integer.MAX_VALUE);
    int channels = request.get("channels").integer(1, 2);
    try (var out = FileChannel.open(path(request.get("target")), CREATE, WRITE, TRUNCATE_EXISTING);
        var converter = new SampleConverter(rate, channels, AV_SAMPLE_FMT_FLT)) {
      Decoder.decode(
          container,
          converter,
          samples -> {
            silenceNonNumbers(samples.order(ByteOrder.nativeOrder()).asFloatBuffer());
            while (samples.hasRemaining()) {
              out.write(samples);
            }
          });
      return Json.object()
          .put("hash", container.audioHash())
          .put("whole", container.isWhole())
          .put("hasStems", container.hasStems());
    }
  }

  private static ObjectNode encode(Container container, JsonField request) throws IOException {
    AudioFormat format = request.get("format").parsed(AudioFormat::valueOf);
    try (var encoder =
            new Encoder(path(request.get("target")), format, Tags.read(request.get("tags")));
        var converter = encoder.converter()) {
      Decoder.decode(container, converter, encoder::accept);
      encoder.finish();
    }
    return Json.object();
  }

  /** A file of floats may hold NaN, and one of those would silence a whole mix from there on. */
  private static void silenceNonNumbers(FloatBuffer samples) {
    float[] block = new float[samples.remaining()];
    samples.get(0, block);
    for (int i = 0; i < block.length; i++) {
      if (!Float.isFinite(block[i])) {
        samples.put(i, 0);
      }
    }
  }

  private static void heartbeat(double fraction) {
    if (System.nanoTime() - lastHeartbeat > HEARTBEAT_NANOS) {
      lastHeartbeat = System.nanoTime();
      WorkerLoop.report(fraction);
    }
  }

  private static Path nativesFolder() {
    return UserCache.folder().resolve("natives");
  }
}
