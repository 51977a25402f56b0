package mosaic.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import mosaic.json.Json;
import mosaic.music.MetadataJson;
import mosaic.synth.DemoSongs;
import mosaic.synth.Score;
import mosaic.testing.Programs;
import mosaic.testing.Recipes;
import mosaic.testing.Signals;
import org.springframework.util.FileSystemUtils;

/** The whole render command beside Rubber Band's two engines, where those are installed. */
public final class RenderBench {
  private static final double SPEED = 1.1;

  private RenderBench() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("mosaic-bench");
    try {
      Score song = DemoSongs.all().get(0);
      Path source = Signals.writeWav(folder.resolve("a.wav"), song.render());
      Files.write(
          folder.resolve("a.mosaic.json"), Json.readable(MetadataJson.write(song.metadata())));
      String track =
          Recipes.track(Recipes.block(1, 1, song.metadata().grid().beats().size(), "'shift': 2"));
      Path recipe =
          Files.writeString(
              folder.resolve("recipe.json"), Recipes.text("'bpm': " + SPEED * song.bpm(), track));
      String out = folder.resolve("out.wav").toString();
      System.out.printf(
          Locale.ROOT,
          "%.0f s of stereo, 10%% faster and 2 semitones up%n",
          song.metadata().duration());
      ProcessBuilder mosaic = Programs.jar("render", recipe, "--library", folder, "--out", out);
      mosaic.environment().put("XDG_CACHE_HOME", folder.resolve(".cache").toString());
      time("Mosaic", mosaic);
      for (String engine : List.of("2", "3")) {
        time(
            "Rubber Band R" + engine,
            new ProcessBuilder(
                "rubberband",
                "-q",
                "-" + engine,
                "-T",
                "" + SPEED,
                "-p",
                "2",
                "--centre-focus",
                source.toString(),
                out));
      }
    } finally {
      FileSystemUtils.deleteRecursively(folder);
    }
  }

  private static void time(String name, ProcessBuilder command) {
    long start = System.nanoTime();
    try {
      Programs.Result result = Programs.run(command);
      String seconds = String.format(Locale.ROOT, "%.1f s", (System.nanoTime() - start) / 1e9);
      System.out.println(name + ": " + (result.status() == 0 ? seconds : result.err()));
    } catch (IllegalStateException e) {
      System.out.println(name + ": not installed");
    }
  }
}
