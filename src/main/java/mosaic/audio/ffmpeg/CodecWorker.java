package mosaic.audio.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_FLT;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.URI;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import mosaic.audio.AudioFormat;
import mosaic.audio.Tags;
import mosaic.files.BadInputException;
import mosaic.files.UserCache;
import mosaic.json.Field;
import mosaic.json.Json;
import org.bytedeco.ffmpeg.global.avformat;

/** Answers each line of JSON on standard input with lines of progress, then one of result. */
public final class CodecWorker {
  private static final PrintStream OUT = new PrintStream(System.out, true, UTF_8);
  private static final long HEARTBEAT_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private static long lastHeartbeat = System.nanoTime();

  private CodecWorker() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    endWithParent();
    System.setProperty("org.bytedeco.javacpp.cachedir", nativesFolder().toString());
    Thread loading = loadLibrariesMeanwhile();
    var requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      Field request = Json.parse(line);
      loading.join(); // Two threads that initialise the same classes may deadlock.
      OUT.println(Json.compact(answer(request)));
    }
  }

  private static ObjectNode answer(Field request) {
    Path source = path(request.get("source"));
    try (var container = Container.open(source, CodecWorker::heartbeat)) {
      return switch (request.get("action").text()) {
        case "probe" -> probe(container);
        case "decode" -> decode(container, request);
        default -> encode(container, request);
      };
    } catch (BadInputException e) {
      return Json.object().put("error", e.reason());
    } catch (IOException e) {
      return Json.object().put("error", BadInputException.describe(e));
    } catch (LinkageError e) {
      return Json.object().put("error", "FFmpeg's libraries do not load on this machine: " + e);
    }
  }

  private static ObjectNode probe(Container container) {
    return Json.object()
        .put("title", container.tag("title"))
        .put("artist", container.tag("artist"))
        .put("hash", container.audioHash());
  }

  private static ObjectNode decode(Container container, Field request) throws IOException {
    int rate = request.get("rate").integer(1, Integer.MAX_VALUE);
    int channels = request.get("channels").integer(1, 2);
    try (var out = FileChannel.open(path(request.get("target")), CREATE, WRITE, TRUNCATE_EXISTING);
        var converter = new Converter(rate, channels, AV_SAMPLE_FMT_FLT)) {
      boolean whole =
          Decoder.decode(
              container,
              converter,
              samples -> {
                silenceNonNumbers(samples.order(ByteOrder.nativeOrder()).asFloatBuffer());
                while (samples.hasRemaining()) {
                  out.write(samples);
                }
              });
      return Json.object().put("whole", whole).put("hash", container.audioHash());
    }
  }

  private static ObjectNode encode(Container container, Field request) throws IOException {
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
      OUT.println(Json.compact(Json.object().put("progress", Math.min(1, fraction))));
    }
  }

  private static Path path(Field uri) {
    return Path.of(URI.create(uri.text()));
  }

  /**
   * They take as long to load as the JSON parser does. A failure shows again at their first use.
   */
  private static Thread loadLibrariesMeanwhile() {
    var loading = new Thread(avformat::avformat_version, "ffmpeg-loader");
    loading.setDaemon(true);
    loading.start();
    return loading;
  }

  private static Path nativesFolder() {
    return UserCache.folder().resolve("natives");
  }

  /** A worker that hangs in native code would otherwise outlive a parent that was killed. */
  @SuppressWarnings("FutureReturnValueIgnored")
  private static void endWithParent() {
    ProcessHandle.current()
        .parent()
        .ifPresent(parent -> parent.onExit().thenRun(() -> Runtime.getRuntime().halt(1)));
  }
}
