package mosaic.assist.style;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mosaic.assist.recommend.SongOutline;
import mosaic.audio.AudioFile;
import mosaic.audio.Codecs;
import mosaic.backing.StyleLibrary;
import mosaic.folder.SongFolder;
import mosaic.folder.SongReader;
import mosaic.io.AtomicFile;
import mosaic.io.Progress;
import mosaic.io.UserFolders;
import mosaic.io.json.Json;
import mosaic.music.SongMetadata;

/**
 * Learns {@code genres.json} from folders of clips that are named for their genres, and scores the
 * whole ranking on clips that were held out. The model is a linear discriminant with a shrunk
 * covariance, which does with the few clips that some genres have.
 */
public final class GenreTraining {
  private static final int FOLDS = 5;
  private static final double SHRINKAGE = 0.3;

  /** A discriminant is too sure of itself on clips of other artists. */
  private static final double TEMPERATURE = 3;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Clip(String genre, int fold, double[] features, StyleFinder.Observations heard) {}

  private GenreTraining() {}

  /** The arguments are the file to write, and the folders. */
  public static void main(String[] args) {
    var templates = new StyleTemplates(StyleLibrary.BUILT_IN.all());
    var finder =
        new StyleFinder(templates, new GenrePrior(Map.of("", Collections.nCopies(100, 0.0))));
    var clips = new ArrayList<Clip>();
    try (var codecs = new Codecs()) {
      var reader = new SongReader(codecs, UserFolders.current().cache());
      for (String name : List.of(args).subList(1, args.length)) {
        List<Path> files = SongFolder.scan(Path.of(name)).audioFiles();
        // Neighbouring clips are often one artist's, so each fold is a run of them.
        clips.addAll(
            IntStream.range(0, files.size())
                .parallel()
                .boxed()
                .flatMap(i -> clip(files.get(i), i * FOLDS / files.size(), reader, finder).stream())
                .toList());
      }
    }
    for (double weight : new double[] {0, StyleFinder.PRIOR_WEIGHT}) {
      var ranks = new TreeMap<String, List<Integer>>();
      for (int fold = 0; fold < FOLDS; fold++) {
        int held = fold;
        var prior = new GenrePrior(learn(clips.stream().filter(it -> it.fold() != held).toList()));
        clips.stream()
            .filter(it -> it.fold() == held)
            .forEach(
                it ->
                    ranks
                        .computeIfAbsent(it.genre(), key -> new ArrayList<>())
                        .add(rankOf(it, prior, weight, finder)));
      }
      System.out.printf(
          Locale.ROOT,
          "Held out, with the prior at %.2f: top 1 %.2f, top 3 %.2f%n",
          weight,
          share(ranks, 1),
          share(ranks, 3));
    }
    ObjectNode file = Json.object();
    learn(clips).forEach((genre, row) -> row.forEach(file.putArray(genre)::add));
    AtomicFile.write(Path.of(args[0]), Json.readable(file));
  }

  private static Optional<Clip> clip(Path file, int fold, SongReader reader, StyleFinder finder) {
    AudioFile audio = reader.open(file, "");
    SongMetadata song = reader.describe(audio, Optional.empty(), Progress.NONE).metadata();
    if (!song.grid().hasPulse() || new SongOutline(song).sections().isEmpty()) {
      return Optional.empty();
    }
    var outline = new SongOutline(song);
    return Optional.of(
        reader.withMono(
            audio,
            mono ->
                new Clip(
                    GenrePrior.keyOf(file.getParent().getFileName().toString()),
                    fold,
                    GenreFeatures.of(
                        new BeatSpectrogram(mono, song.grid(), outline.startOf(outline.bars())),
                        song),
                    finder.observe(mono, song))));
  }

  private static int rankOf(Clip clip, GenrePrior prior, double weight, StyleFinder finder) {
    ToDoubleFunction<String> odds = prior.of(clip.features());
    StyleFinder.Observations heard = clip.heard();
    var informed =
        new StyleFinder.Observations(
            heard.windows(),
            heard.correlations(),
            heard.penalties(),
            StyleLibrary.BUILT_IN.all().stream()
                .map(it -> odds.applyAsDouble(it.genre()))
                .toList());
    return finder.rank(informed, window -> true, StyleFinder.WEIGHTS, weight).styles().stream()
        .map(it -> GenrePrior.keyOf(it.genre()))
        .distinct()
        .toList()
        .indexOf(clip.genre());
  }

  private static double share(Map<String, List<Integer>> ranks, int top) {
    return ranks.values().stream()
        .mapToDouble(
            found ->
                found.stream().filter(rank -> rank >= 0 && rank < top).count()
                    / (double) found.size())
        .average()
        .orElseThrow();
  }

  private static Map<String, List<Double>> learn(List<Clip> clips) {
    int size = clips.get(0).features().length;
    var means = new TreeMap<String, double[]>();
    clips.stream()
        .collect(Collectors.groupingBy(Clip::genre))
        .forEach(
            (genre, own) ->
                means.put(
                    genre,
                    IntStream.range(0, size)
                        .mapToDouble(
                            i ->
                                own.stream()
                                    .mapToDouble(it -> it.features()[i])
                                    .average()
                                    .orElseThrow())
                        .toArray()));
    double[][] covariance = new double[size][size];
    for (Clip clip : clips) {
      double[] mean = means.get(clip.genre());
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          covariance[i][j] +=
              (clip.features()[i] - mean[i])
                  * (clip.features()[j] - mean[j])
                  * (i == j ? 1 : 1 - SHRINKAGE)
                  / clips.size();
        }
      }
    }
    var weights = new TreeMap<String, List<Double>>();
    means.forEach(
        (genre, mean) -> {
          double[] row = solve(covariance, mean);
          double bias = -IntStream.range(0, size).mapToDouble(i -> row[i] * mean[i]).sum() / 2;
          weights.put(
              genre,
              DoubleStream.concat(DoubleStream.of(row), DoubleStream.of(bias))
                  .mapToObj(it -> Math.rint(1e4 * it / TEMPERATURE) / 1e4)
                  .toList());
        });
    return weights;
  }

  /** By Gauss-Seidel, which converges for a covariance. */
  private static double[] solve(double[][] matrix, double[] wanted) {
    double[] x = new double[wanted.length];
    for (int step = 0; step < 1000 * x.length; step++) {
      int i = step % x.length;
      double sum = 0;
      for (int j = 0; j < x.length; j++) {
        sum += matrix[i][j] * x[j];
      }
      x[i] += (wanted[i] - sum) / matrix[i][i];
    }
    return x;
  }
}
