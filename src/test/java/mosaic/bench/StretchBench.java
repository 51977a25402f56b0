package mosaic.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mosaic.audio.Pcm;
import mosaic.io.Digests;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.recipe.Recipe;
import mosaic.testing.Programs;
import mosaic.testing.Recipes;
import mosaic.testing.Renders;
import mosaic.testing.Signals;

/**
 * Ten seconds of each of the given songs, stretched and shifted by Mosaic and by Rubber Band's
 * finer engine. The peer's results are kept in {@code target}, since it is slow.
 */
public final class StretchBench {
  private static final int BEATS = 20;
  private static final List<Change> CHANGES =
      List.of(
          new Change(0.7, 0),
          new Change(0.85, -3),
          new Change(1, 6),
          new Change(1, -6),
          new Change(1.1, 2),
          new Change(1.4, 0));

  private record Change(double speed, int semitones) {}

  private StretchBench() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Programs.ROOT.resolve("target/stretch"));
    var clips = new ArrayList<Path>();
    for (String song : args) {
      Path clip = folder.resolve(Digests.of(song).substring(0, 8) + ".wav");
      // Quiet, since Rubber Band starts again at a lower level whenever it clips.
      Programs.ffmpeg("-ss 60 -t 10 -i {} -vn -ac 2 -ar 44100 -af volume=0.35 {}", song, clip);
      clips.add(clip);
    }
    if (clips.isEmpty()) {
      System.out.println("Name some songs to compare the stretchers on.");
      return;
    }
    System.out.println("speed  st engine " + StretchArtifacts.HEADINGS);
    for (Change change : CHANGES) {
      double[][] sums = new double[2][5];
      for (Path clip : clips) {
        Pcm source = Programs.stereo(clip);
        List<Pcm> results = List.of(ours(source, change), peers(clip, change));
        for (int engine = 0; engine < 2; engine++) {
          double[] figures =
              new StretchArtifacts(source, results.get(engine), change.speed(), change.semitones())
                  .figures();
          double[] sum = sums[engine];
          Arrays.setAll(sum, i -> sum[i] + figures[i] / clips.size());
        }
      }
      print(change, "Mosaic", sums[0]);
      print(change, "R3", sums[1]);
    }
  }

  private static Pcm ours(Pcm source, Change change) {
    var grid =
        new BeatGrid(
            IntStream.rangeClosed(0, BEATS).mapToObj(i -> new Beat(i / 2.0, i % 4 + 1)).toList());
    Recipe recipe =
        Recipes.of(
            "'levelling': false, 'bpm': " + 120 * change.speed(),
            Recipes.track(
                Recipes.block(1, 1, BEATS, "'formants': false", "'shift': " + change.semitones())));
    return Renders.render(recipe, source, Signals.metadata(grid, "C"));
  }

  private static Pcm peers(Path clip, Change change) throws IOException {
    Path out = Path.of(clip + "-" + change.speed() + "-" + change.semitones() + ".wav");
    if (!Files.exists(out)) {
      Programs.run(
          new ProcessBuilder(
              "rubberband",
              "-q",
              "-3",
              "--centre-focus",
              "-T",
              "" + change.speed(),
              "-p",
              "" + change.semitones(),
              clip.toString(),
              out.toString()));
    }
    return Programs.stereo(out);
  }

  private static void print(Change change, String engine, double[] figures) {
    System.out.printf(Locale.ROOT, "%5.2f %+3d %-8s", change.speed(), change.semitones(), engine);
    DoubleStream.of(figures).forEach(figure -> System.out.printf(Locale.ROOT, "%7.2f", figure));
    System.out.println();
  }
}
