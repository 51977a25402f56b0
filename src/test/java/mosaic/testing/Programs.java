package mosaic.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mosaic.audio.Pcm.MIX_RATE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mosaic.audio.Pcm;

/** Runs external programs: FFmpeg, the built jar and the launcher. */
public final class Programs {
  public static final Path ROOT = Path.of(System.getProperty("mosaic.root", "")).toAbsolutePath();

  private Programs() {}

  /** A program's exit status and output. */
  public record Result(int status, String out, String err) {}

  /** Runs the system's FFmpeg, with options split at spaces and {} standing for the next file. */
  public static void ffmpeg(String options, Object... values) {
    var command = new ArrayList<>(List.of("ffmpeg", "-v", "error", "-nostdin", "-y"));
    Iterator<Object> next = List.of(values).iterator();
    Stream.of(options.split(" "))
        .map(word -> word.equals("{}") ? next.next().toString() : word)
        .forEach(command::add);
    Result result = run(new ProcessBuilder(command));
    assertThat(result.status()).as(result.err()).isZero();
  }

  /** A file's left channel at 44.1 kHz, as the system's FFmpeg decodes it. */
  public static float[] decoded(Path file) throws IOException {
    Path raw = Files.createTempFile("decoded", ".f32");
    try {
      ffmpeg("-i {} -vn -af pan=mono|c0=c0 -ar 44100 -f f32le {}", file, raw);
      return Signals.left(Pcm.map(raw, MIX_RATE, 1));
    } finally {
      Files.delete(raw);
    }
  }

  /** A file in stereo at 44.1 kHz, as the system's FFmpeg decodes it. */
  public static Pcm stereo(Path file) throws IOException {
    Path raw = Files.createTempFile("decoded", ".f32");
    try {
      ffmpeg("-i {} -vn -ac 2 -ar 44100 -f f32le {}", file, raw);
      return Pcm.map(raw, MIX_RATE, 2);
    } finally {
      Files.delete(raw);
    }
  }

  /**
   * A figure from the summary of FFmpeg's ebur128 filter: "I" in LUFS, or the true "Peak" in dB.
   */
  public static double ebur128(Path file, String figure) {
    String log =
        run(new ProcessBuilder(
                "ffmpeg",
                "-nostdin",
                "-i",
                file.toString(),
                "-af",
                "ebur128=peak=true",
                "-f",
                "null",
                "-"))
            .err();
    Matcher found = Pattern.compile("(?s)Summary:.*?\\b" + figure + ": +(\\S+)").matcher(log);
    assertThat(found.find()).as(log).isTrue();
    return Double.parseDouble(found.group(1));
  }

  /** A file's tags as FFmpeg reads them, a line for each. */
  public static String tags(Path file) {
    return run(new ProcessBuilder(
            "ffprobe",
            "-v",
            "error",
            "-show_entries",
            "format_tags:stream_tags",
            "-of",
            "default=nw=1",
            file.toString()))
        .out();
  }

  /** The command that runs the built jar. */
  public static ProcessBuilder jar(Object... arguments) {
    return command(jvm("-jar", ROOT.resolve("target/mosaic.jar").toString()), arguments);
  }

  /**
   * As {@link #jar}, from an extracted copy. Loading classes from nested jars is about a third of a
   * server's start, so only the tests of the packaged jar itself pay for it.
   */
  public static ProcessBuilder extractedJar(Object... arguments) {
    return command(jvm("-jar", ExtractedJar.PATH.toString()), arguments);
  }

  /** The command that runs a class from the tests' own class path. */
  public static ProcessBuilder java(Class<?> main, Object... arguments) {
    return command(jvm("-cp", System.getProperty("java.class.path"), main.getName()), arguments);
  }

  /** As {@link #jar}, through {@code bin/mosaic}. */
  public static ProcessBuilder launcher(Object... arguments) {
    return command(List.of(ROOT.resolve("bin/mosaic").toString()), arguments);
  }

  /** Also restores the default collector, since what fits in a heap depends on the collector. */
  public static void limitHeap(ProcessBuilder java, String size) {
    java.command().remove("-XX:+UseSerialGC");
    java.command().add(1, "-Xmx" + size);
  }

  public static Result run(ProcessBuilder command) {
    try {
      Process process = command.start();
      var err = new FutureTask<>(process.getErrorStream()::readAllBytes);
      new Thread(err).start();
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Result(process.waitFor(), out, new String(err.get(), UTF_8));
    } catch (IOException | InterruptedException | ExecutionException e) {
      throw new IllegalStateException("Could not run " + command.command(), e);
    }
  }

  /**
   * A child JVM inherits this one's {@code -XX} options. In tests these come from pom.xml and suit
   * short runs; a benchmark has none.
   */
  private static List<String> jvm(String... arguments) {
    var command = new ArrayList<String>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.startsWith("-XX:"))
        .forEach(command::add);
    command.addAll(List.of(arguments));
    return command;
  }

  private static ProcessBuilder command(List<String> program, Object... arguments) {
    var command = new ArrayList<>(program);
    Stream.of(arguments).map(Object::toString).forEach(command::add);
    var process = new ProcessBuilder(command);
    // The developer's own variables could point at a real server's data.
    process.environment().keySet().removeIf(name -> name.startsWith("MOSAIC_"));
    return process;
  }
}
