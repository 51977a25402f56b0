package mosaic.assist.style;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import mosaic.io.json.Json;

/**
 * How likely each genre is, by a linear discriminant that {@code GenreTraining} learned from real
 * clips.
 */
final class GenrePrior {
  /** Of a genre that no clips were to be had for. */
  private static final double UNLEARNED = 0.03;

  private static final double FLOOR = 0.01;
  private static final int MOST_CLUES = 1000;

  private final Map<String, List<Double>> weights;

  /** For each genre, a weight for each clue, and then a bias. */
  GenrePrior(Map<String, List<Double>> weights) {
    this.weights = weights;
  }

  static GenrePrior learned() {
    try (InputStream in = requireNonNull(GenrePrior.class.getResourceAsStream("genres.json"))) {
      return new GenrePrior(
          Json.parse(in).map(MOST_CLUES, row -> row.list(MOST_CLUES, it -> it.number(-1e6, 1e6))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The logarithm of each genre's chance. */
  ToDoubleFunction<String> of(double[] clues) {
    var odds = new HashMap<String, Double>();
    weights.forEach(
        (genre, row) ->
            odds.put(
                genre,
                row.get(clues.length)
                    + IntStream.range(0, clues.length)
                        .mapToDouble(i -> row.get(i) * clues[i])
                        .sum()));
    double most = Collections.max(odds.values());
    odds.replaceAll((genre, value) -> Math.exp(value - most));
    double total = odds.values().stream().mapToDouble(it -> it).sum();
    return genre -> Math.log(FLOOR + odds.getOrDefault(keyOf(genre), UNLEARNED * total) / total);
  }

  static String keyOf(String genre) {
    return genre.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
  }
}
