package mosaic.assist.dj;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Latent Dirichlet allocation by variational Bayes (Blei and others 2003). MALLET is not used
 * because it samples instead, and its licence is incompatible with the GPL.
 */
final class Lda {
  private static final int EPOCHS = 10;
  private static final int STEPS = 12;

  /** For each word that was seen, exp E[log p(word | topic)] for each topic. */
  private final Map<Integer, double[]> weights = new HashMap<>();

  private final int count;

  private Lda(int count) {
    this.count = count;
  }

  /** Learns from documents that are lists of words. */
  static Lda learn(List<int[]> documents, int count, long seed) {
    var topics = new Lda(count);
    var random = new Random(seed);
    List<Map<Integer, Integer>> bags = documents.stream().map(Lda::bagOf).toList();
    // Seeding each topic with a document separates the topics sooner than noise alone.
    var expected = new HashMap<Integer, double[]>();
    bags.forEach(
        bag ->
            bag.keySet()
                .forEach(
                    word ->
                        expected.computeIfAbsent(
                            word, key -> random.doubles(count, 0.9, 1.1).toArray())));
    for (int topic = 0; topic < count && !bags.isEmpty(); topic++) {
      for (Map.Entry<Integer, Integer> word : bags.get(random.nextInt(bags.size())).entrySet()) {
        requireNonNull(expected.get(word.getKey()))[topic] += word.getValue();
      }
    }
    for (int epoch = 0; epoch < EPOCHS; epoch++) {
      topics.maximise(expected);
      expected.values().forEach(row -> Arrays.fill(row, 0));
      bags.forEach(bag -> topics.infer(bag, expected));
    }
    topics.maximise(expected);
    return topics;
  }

  /** The paper's equations 1 and 2: 1 for equal lists, and less the more they differ. */
  static double similarity(double[] one, double[] other) {
    return 1
        / (1 + IntStream.range(0, one.length).mapToDouble(i -> Math.abs(one[i] - other[i])).sum());
  }

  /**
   * The share that two topic mixes have in common, from 0 to 1. Their similarity is 1/3 or more.
   */
  static double overlap(double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(i -> Math.min(one[i], other[i])).sum();
  }

  /** The document's topic proportions. Unknown words are ignored. */
  double[] mixOf(int[] document) {
    double[] mix = infer(bagOf(document), Map.of());
    double total = DoubleStream.of(mix).sum();
    return DoubleStream.of(mix).map(each -> each / total).toArray();
  }

  /** The M step, from the expected count of each word in each topic. */
  private void maximise(Map<Integer, double[]> expected) {
    double prior = 1.0 / count;
    double[] totals = new double[count];
    Arrays.fill(totals, prior * expected.size());
    expected.values().forEach(row -> Arrays.setAll(totals, topic -> totals[topic] + row[topic]));
    Arrays.setAll(totals, topic -> digamma(totals[topic]));
    expected.forEach(
        (word, row) ->
            weights.put(
                word,
                IntStream.range(0, count)
                    .mapToDouble(topic -> Math.exp(digamma(row[topic] + prior) - totals[topic]))
                    .toArray()));
  }

  /** The E step. Returns the document's Dirichlet parameters, and adds to the expected counts. */
  private double[] infer(Map<Integer, Integer> bag, Map<Integer, double[]> expected) {
    double[] mix = new double[count];
    double[] odds = new double[count];
    Arrays.fill(mix, 1);
    for (int step = 1; step <= STEPS; step++) {
      Arrays.setAll(odds, topic -> Math.exp(digamma(mix[topic])));
      Arrays.fill(mix, 1.0 / count);
      for (Map.Entry<Integer, Integer> word : bag.entrySet()) {
        double[] weight = weights.get(word.getKey());
        if (weight != null) {
          distribute(word.getValue(), weight, odds, mix);
          double[] row = step == STEPS ? expected.get(word.getKey()) : null;
          if (row != null) {
            distribute(word.getValue(), weight, odds, row);
          }
        }
      }
    }
    return mix;
  }

  /** Distributes a word's count among the topics, in proportion to their responsibilities. */
  private static void distribute(int times, double[] weight, double[] odds, double[] sums) {
    double total = Double.MIN_NORMAL;
    for (int topic = 0; topic < odds.length; topic++) {
      total += weight[topic] * odds[topic];
    }
    double scale = times / total;
    for (int topic = 0; topic < odds.length; topic++) {
      sums[topic] += scale * weight[topic] * odds[topic];
    }
  }

  private static Map<Integer, Integer> bagOf(int[] document) {
    var bag = new HashMap<Integer, Integer>();
    IntStream.of(document).forEach(word -> bag.merge(word, 1, Integer::sum));
    return bag;
  }

  /** By the recurrence up to 6, and from there by the asymptotic series. */
  static double digamma(double value) {
    double sum = 0;
    double x = value;
    while (x < 6) {
      sum -= 1 / x;
      x++;
    }
    double square = 1 / (x * x);
    return sum + Math.log(x) - 0.5 / x - square * (1.0 / 12 - square * (1.0 / 120 - square / 252));
  }
}
