package mosaic.assist.style;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import mosaic.analysis.Analyzer;
import mosaic.backing.Style;
import mosaic.backing.StyleLibrary;
import mosaic.io.Progress;
import mosaic.music.SongMetadata;

/**
 * The paper's experiment, on a {@link SyntheticSong} in each style, with the analyser's own beats.
 */
public final class StyleBench {
  private StyleBench() {}

  /** The argument, if any, is a seed. */
  public static void main(String[] args) {
    long seed = args.length > 0 ? Long.parseLong(args[0]) : 1;
    var finder = new StyleFinder(StyleLibrary.BUILT_IN);
    List<Style> styles = StyleLibrary.BUILT_IN.all();
    var analysing = new LongAdder();
    var ranking = new LongAdder();
    List<StyleFinder.Observations> observations =
        styles.parallelStream()
            .map(
                style -> {
                  SyntheticSong song =
                      SyntheticSong.of(style, new Random(seed * 1000 + style.name().hashCode()));
                  long start = System.nanoTime();
                  SongMetadata analysed = new Analyzer().analyze(song.mono(), Progress.NONE);
                  long middle = System.nanoTime();
                  StyleFinder.Observations evidence = finder.observe(song.mono(), analysed);
                  analysing.add(middle - start);
                  ranking.add(System.nanoTime() - middle);
                  return evidence;
                })
            .toList();
    BiConsumer<String, Function<StyleFinder.Observations, StyleRanking>> report =
        (name, method) -> {
          List<Integer> ranks =
              IntStream.range(0, styles.size())
                  .mapToObj(
                      i ->
                          method.apply(observations.get(i)).styles().stream()
                              .map(StyleRanking.Entry::name)
                              .toList()
                              .indexOf(styles.get(i).name()))
                  .toList();
          System.out.printf(
              Locale.ROOT,
              "%-24s first %3.0f%%, top three %3.0f%%%n",
              name,
              100.0 * Collections.frequency(ranks, 0) / ranks.size(),
              100.0 * ranks.stream().filter(rank -> rank >= 0 && rank < 3).count() / ranks.size());
        };
    for (StyleFeatures.Kind kind : StyleFeatures.Kind.values()) {
      double[] alone = new double[StyleFinder.WEIGHTS.length];
      alone[List.of(StyleFeatures.Kind.values()).indexOf(kind)] = 5;
      report.accept(kind.name(), it -> finder.rank(it, window -> true, alone, 0));
    }
    report.accept(
        "The paper's weights", it -> finder.rank(it, window -> true, new double[] {2, 1, 1, 0}, 0));
    report.accept(
        "Without the prior", it -> finder.rank(it, window -> true, StyleFinder.WEIGHTS, 0));
    report.accept(
        "Mosaic",
        it -> finder.rank(it, window -> true, StyleFinder.WEIGHTS, StyleFinder.PRIOR_WEIGHT));
    System.out.printf(
        Locale.ROOT,
        "It takes %.0f%% of the time of the analysis%n",
        100.0 * ranking.sum() / analysing.sum());
  }
}
