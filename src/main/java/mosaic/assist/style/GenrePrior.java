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
 * Genre probabilities, from a linear discriminant that {@code GenreTraining} fitted to real clips.
 */
final class GenrePrior {
  /** The probability of a genre that had no training clips. */
  private static final double UNLEARNED = 0.03;

  private static final double FLOOR = 0.01;
  private static final int MAX_FEATURES = 1000;

  private final Map<String, List<Double>> weights;

  /** For each genre, a weight for each feature, followed by a bias. */
  GenrePrior(Map<String, List<Double>> weights) {
    this.weights = weights;
  }

  static GenrePrior learned() {
    try (InputStream in = requireNonNull(GenrePrior.class.getResourceAsStream("genres.json"))) {
      return new GenrePrior(
          Json.parse(in)
              .map(MAX_FEATURES, row -> row.list(MAX_FEATURES, it -> it.number(-1e6, 1e6))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Each genre's log probability. */
  ToDoubleFunction<String> of(double[] features) {
    var odds = new HashMap<String, Double>();
    weights.forEach(
        (genre, row) ->
            odds.put(
                genre,
                row.get(features.length)
                    + IntStream.range(0, features.length)
                        .mapToDouble(i -> row.get(i) * features[i])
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
