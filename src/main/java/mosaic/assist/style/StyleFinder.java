package mosaic.assist.style;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import mosaic.assist.recommend.SongOutline;
import mosaic.audio.Pcm;
import mosaic.backing.Style;
import mosaic.backing.StyleLibrary;
import mosaic.io.Digests;
import mosaic.io.HeapLimit;
import mosaic.music.Meter;
import mosaic.music.SongMetadata;
import mosaic.recipe.Master;

/** Ranks the styles of a library by their similarity to a song. Thread-safe. */
public final class StyleFinder {
  /** Raise this whenever results or templates would change, to invalidate the stored ones. */
  public static final int VERSION = 1;

  /** By {@link StyleFeatures.Kind}. */
  static final double[] WEIGHTS = {0.5, 2, 2, 3};

  private static final double TEMPO_TOLERANCE = 1.25;

  private static final double PENALTY = 0.5;

  /** A beat tracker often counts in half or double time, so that costs less than a wrong tempo. */
  private static final double OTHER_RATE = 0.1;

  static final double PRIOR_WEIGHT = 0.3;

  /** Heap needed for the constant-Q frames, and for the beat-synchronous features. */
  private static final long BYTES_PER_SECOND = 25_000;

  private static final long BYTES_PER_BEAT = 8000;

  private final StyleTemplates templates;
  private final GenrePrior prior;

  /** The unweighted correlations of each window with each style, and each style's corrections. */
  record Observations(
      List<SongOutline.Passage> windows,
      List<List<double[]>> correlations,
      List<Double> penalties,
      List<Double> priors) {}

  /** Renders and analyses every style, which takes a few seconds. */
  public StyleFinder(StyleLibrary styles) {
    this(new StyleTemplates(styles.all()), GenrePrior.learned());
  }

  /** Takes a few seconds only if the folder has no templates for these styles yet. */
  public StyleFinder(StyleLibrary styles, Path cacheFolder) {
    this(new StyleTemplateCache(cacheFolder).get(styles.all()), GenrePrior.learned());
  }

  StyleFinder(StyleTemplates templates, GenrePrior prior) {
    this.templates = templates;
    this.prior = prior;
  }

  /** A cache key that changes whenever the styles or the method do. */
  public static String editionOf(List<Style> styles) {
    return Digests.of(VERSION + " " + styles.stream().map(Style::text).toList());
  }

  /** {@code mono} is at {@link Analyzer#SAMPLE_RATE}. A song with no whole bar has no ranking. */
  public SongStyleRankings find(Pcm mono, SongMetadata song) {
    if (!song.grid().hasPulse() || new SongOutline(song).sections().isEmpty()) {
      return SongStyleRankings.NONE;
    }
    var outline = new SongOutline(song);
    long bytes =
        (long) (mono.seconds() * BYTES_PER_SECOND)
            + outline.startOf(outline.bars()) * BYTES_PER_BEAT;
    Observations observations =
        HeapLimit.using(bytes, "finding its style", () -> observe(mono, song));
    return new SongStyleRankings(
        rank(observations, window -> true, WEIGHTS, PRIOR_WEIGHT),
        outline.sections().stream()
            .map(
                it ->
                    new SongStyleRankings.SectionRanking(
                        outline.startOf(it.first()),
                        outline.startOf(it.end()),
                        it.label(),
                        rank(
                            observations,
                            window -> window.first() >= it.first() && window.first() < it.end(),
                            WEIGHTS,
                            PRIOR_WEIGHT)))
            .toList());
  }

  /** Each style's position on the map, by multidimensional scaling. Tempo is ignored. */
  public Map<Style, StyleMap.Place> map() {
    List<Style> styles = templates.styles();
    double[][] distances = new double[styles.size()][styles.size()];
    for (int i = 0; i < distances.length; i++) {
      for (int j = 0; j < i; j++) {
        boolean comparable =
            styles.get(i).meter().beatsPerBar() == styles.get(j).meter().beatsPerBar();
        double[] fit =
            comparable
                ? templates.featuresOf(i).against(templates.featuresOf(j))
                : new double[WEIGHTS.length];
        distances[i][j] =
            Math.sqrt(
                IntStream.range(0, fit.length)
                    .mapToDouble(kind -> Math.max(0, 1 - fit[kind]))
                    .sum());
        distances[j][i] = distances[i][j];
      }
    }
    List<StyleMap.Place> places = StyleMap.of(distances);
    var map = new LinkedHashMap<Style, StyleMap.Place>();
    IntStream.range(0, styles.size()).forEach(i -> map.put(styles.get(i), places.get(i)));
    return map;
  }

  Observations observe(Pcm mono, SongMetadata song) {
    var outline = new SongOutline(song);
    var spectrogram = new BeatSpectrogram(mono, song.grid(), outline.startOf(outline.bars()));
    float[][] activations = templates.bases().activationsIn(spectrogram.spectrum);
    List<Style> styles = templates.styles();
    List<Double> rates =
        styles.stream().map(style -> Master.rateFor(outline.bpm(), style.bpm())).toList();
    List<SongOutline.Passage> windows =
        outline.sections().stream()
            .flatMap(
                it ->
                    IntStream.iterate(
                            it.first(),
                            bar -> bar == it.first() || bar + Style.BARS <= it.end(),
                            bar -> bar + Style.BARS)
                        .mapToObj(
                            bar ->
                                new SongOutline.Passage(
                                    bar, bar + Style.BARS, it.label(), it.role())))
            .toList();
    var correlations = new ArrayList<List<double[]>>();
    for (SongOutline.Passage window : windows) {
      var views = new HashMap<List<Double>, StyleFeatures>();
      correlations.add(
          IntStream.range(0, styles.size())
              .mapToObj(
                  i -> {
                    int beats = Style.BARS * styles.get(i).meter().beatsPerBar();
                    return views
                        .computeIfAbsent(
                            List.of((double) beats, rates.get(i)),
                            key ->
                                new StyleFeatures(
                                    spectrogram,
                                    activations,
                                    outline.startOf(window.first()),
                                    beats,
                                    rates.get(i)))
                        .against(templates.featuresOf(i));
                  })
              .toList());
    }
    ToDoubleFunction<String> genres = prior.of(GenreFeatures.of(spectrogram, song));
    return new Observations(
        windows,
        correlations,
        IntStream.range(0, styles.size())
            .mapToObj(
                i -> penalty(styles.get(i), outline.bpm(), rates.get(i), song.mainZone().meter()))
            .toList(),
        styles.stream().map(style -> genres.applyAsDouble(style.genre())).toList());
  }

  /** As in the paper, each similarity counts by the inverse of its mean over the styles. */
  StyleRanking rank(
      Observations observations,
      Predicate<SongOutline.Passage> counts,
      double[] weights,
      double priorWeight) {
    List<Style> styles = templates.styles();
    int[] windows =
        IntStream.range(0, observations.windows().size())
            .filter(i -> counts.test(observations.windows().get(i)))
            .toArray();
    double[] scores = new double[styles.size()];
    for (int window : windows) {
      List<double[]> fits = observations.correlations().get(window);
      for (int each = 0; each < weights.length; each++) {
        int kind = each;
        double mean = fits.stream().mapToDouble(fit -> 1 + fit[kind]).average().orElseThrow();
        Arrays.setAll(
            scores,
            i -> scores[i] + weights[kind] * (1 + fits.get(i)[kind]) / mean / windows.length);
      }
    }
    return new StyleRanking(
        IntStream.range(0, scores.length)
            .mapToObj(
                i ->
                    new StyleRanking.Entry(
                        styles.get(i).name(),
                        styles.get(i).genre(),
                        Math.rint(
                                1000
                                    * (scores[i]
                                        - observations.penalties().get(i)
                                        + priorWeight * observations.priors().get(i)))
                            / 1000))
            .toList());
  }

  private static double penalty(Style style, double bpm, double rate, Meter meter) {
    double speed = bpm / rate / style.bpm();
    boolean inRange = bpm / rate >= style.slowest() && bpm / rate <= style.fastest();
    return (inRange || Math.max(speed, 1 / speed) <= TEMPO_TOLERANCE ? 0 : PENALTY)
        + (rate == 1 ? 0 : OTHER_RATE)
        + ((meter.beatsPerBar() % 3 == 0) == (style.meter().beatsPerBar() % 3 == 0) ? 0 : PENALTY);
  }
}
