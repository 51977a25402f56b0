package mosaic.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.audio.Pcm;
import mosaic.audio.WavFile;
import mosaic.demo.DemoScore;
import mosaic.demo.DemoSongs;
import mosaic.io.json.Json;
import mosaic.music.MetadataJson;
import mosaic.testing.Programs;
import mosaic.testing.Recipes;
import mosaic.testing.Signals;
import org.springframework.util.FileSystemUtils;

/**
 * The render command beside Rubber Band's two engines, on a demo song or on a given one; then eight
 * stretched tracks on one core, and an hour's mix in a small heap.
 */
public final class RenderBench {
  private static final double SPEED = 1.1;
  private static final int TRACKS = 8;
  private static final int RUNS = 3;

  private final Path folder;
  private final Path out;
  private final DemoScore song = DemoSongs.all().get(0);
  private final int beats = song.metadata().grid().beats().size();

  private RenderBench(Path folder) {
    this.folder = folder;
    this.out = folder.resolve("out.wav");
  }

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("mosaic-bench");
    try {
      var bench = new RenderBench(folder);
      Path source = bench.writeSong(Stream.of(args).findFirst());
      bench.oneSong(source);
      bench.eightTracks();
      bench.anHour();
    } finally {
      FileSystemUtils.deleteRecursively(folder);
    }
  }

  /** Quiet, since Rubber Band starts again at a lower level whenever it clips. */
  private Path writeSong(Optional<String> given) throws IOException {
    Path source = folder.resolve("a.wav");
    Object original = given.isPresent() ? given.get() : Signals.writeWav(out, song.render());
    Programs.ffmpeg(
        "-stream_loop -1 -i {} -t {} -vn -ac 2 -ar 44100 -af volume=0.35 {}",
        original,
        song.metadata().duration(),
        source);
    Files.write(
        folder.resolve("a.mosaic.json"), Json.readable(MetadataJson.write(song.metadata())));
    return source;
  }

  private void oneSong(Path source) throws IOException {
    System.out.printf(
        Locale.ROOT,
        "%.0f s, 10%% faster and 2 semitones up; the best of %d runs%n",
        song.metadata().duration(),
        RUNS);
    ProcessBuilder mosaic = render(Recipes.track(Recipes.block(1, 1, beats, "'shift': 2")));
    double cold = Double.MAX_VALUE;
    for (int run = 0; run < RUNS; run++) {
      FileSystemUtils.deleteRecursively(folder.resolve(".cache"));
      cold = Math.min(cold, seconds(mosaic));
    }
    print("Mosaic, nothing cached", cold);
    print("Mosaic, the song cached", best(mosaic));
    try {
      print("Rubber Band R2", best(rubberBand("-2", source)));
      print("Rubber Band R3, one run", seconds(rubberBand("-3", source)));
    } catch (IllegalStateException e) {
      System.out.println("Rubber Band is not installed");
    }
  }

  /** Every track is in a different key, and has every effect on. */
  private void eightTracks() throws IOException {
    String effects = "{'low': -3, 'filter': 0.2, 'echo': 0.2, 'reverb': 0.2, 'blocks': [%s]}";
    ProcessBuilder mosaic =
        render(
            IntStream.range(0, TRACKS)
                .mapToObj(
                    i ->
                        effects.formatted(
                            Recipes.block(1, 1, beats, "'shift': " + (i < 4 ? i - 4 : i - 3))))
                .toArray(String[]::new));
    mosaic.command().addAll(0, List.of("taskset", "-c", "0"));
    double taken = seconds(mosaic);
    print(
        String.format(Locale.ROOT, "%d tracks of %.0f s, on one core", TRACKS, lengthOfOut()),
        taken);
  }

  private void anHour() throws IOException {
    ProcessBuilder mosaic =
        render(
            Recipes.track(
                Recipes.block(1, 1, 60 * SPEED * song.bpm(), "'loop': 128", "'shift': 2")));
    mosaic.environment().put("JAVA_TOOL_OPTIONS", "-Xmx512m");
    double taken = seconds(mosaic);
    print(
        String.format(Locale.ROOT, "%.0f minutes, in a heap of 512 MB", lengthOfOut() / 60), taken);
  }

  private ProcessBuilder render(String... tracks) throws IOException {
    Path recipe =
        Files.writeString(
            folder.resolve("recipe.json"), Recipes.text("'bpm': " + SPEED * song.bpm(), tracks));
    var mosaic =
        new ProcessBuilder(
            Programs.ROOT.resolve("bin/mosaic").toString(),
            "render",
            recipe.toString(),
            "--library",
            folder.toString(),
            "--out",
            out.toString());
    mosaic.environment().put("XDG_CACHE_HOME", folder.resolve(".cache").toString());
    return mosaic;
  }

  private ProcessBuilder rubberBand(String engine, Path source) {
    return new ProcessBuilder(
        "rubberband",
        "-q",
        engine,
        "-T",
        "" + SPEED,
        "-p",
        "2",
        "--centre-focus",
        source.toString(),
        out.toString());
  }

  private double lengthOfOut() throws IOException {
    return (double) Files.size(out) / WavFile.BYTES_PER_FRAME / Pcm.MIX_RATE;
  }

  private static double best(ProcessBuilder command) {
    return DoubleStream.generate(() -> seconds(command)).limit(RUNS).min().orElseThrow();
  }

  private static double seconds(ProcessBuilder command) {
    long start = System.nanoTime();
    Programs.Result result = Programs.run(command);
    if (result.status() != 0) {
      throw new IllegalStateException(result.err());
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private static void print(String what, double seconds) {
    double load = ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage();
    System.out.printf(Locale.ROOT, "%-36s %5.1f s   (load %.1f)%n", what, seconds, load);
  }
}
