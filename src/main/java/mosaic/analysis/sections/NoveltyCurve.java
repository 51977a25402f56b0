package mosaic.analysis.sections;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The novelty at each bar line: how strongly it suggests a section boundary. */
final class NoveltyCurve {
  /** Each cue compares this many bars before and after the line. */
  private static final int CONTEXT_BARS = 2;

  private static final double TIMBRE_WEIGHT = 0.4;
  private static final double RHYTHM_WEIGHT = 0.4;
  private static final double ENERGY_WEIGHT = 0.3;
  private static final double REPEAT_WEIGHT = 0.8;
  private static final double CADENCE_WEIGHT = 0.45;
  private static final double VOICE_WEIGHT = 0.4;
  private static final double REFRAIN_WEIGHT = 0.3;

  /** A song is lifted to a higher key at the start of a section. */
  private static final double LIFT_GAIN = 3;

  /** Similarity under this share of a true repeat's is chance. */
  private static final double CHANCE = 0.4;

  /** Repeats start alike and end differently, so where one ends says less about a bar line. */
  private static final double ENDING_WEIGHT = 0.25;

  private final int bars;
  private final double[] scores;

  private NoveltyCurve(int bars) {
    this.bars = bars;
    scores = new double[bars];
  }

  /** A score for the line before each bar, in about standard deviations from the song's mean. */
  static double[] of(
      List<BarHarmony> bars, BarFeatures sound, SelfSimilarity similarity, VoiceFeatures voice) {
    var novelty = new NoveltyCurve(sound.bars());
    novelty.add(TIMBRE_WEIGHT, bar -> novelty.change(sound.timbre(), bar));
    novelty.add(RHYTHM_WEIGHT, bar -> novelty.change(sound.rhythm(), bar));
    novelty.add(ENERGY_WEIGHT, bar -> novelty.rise(sound.rhythm(), bar));
    novelty.add(REPEAT_WEIGHT, bar -> novelty.repeatChange(similarity, bar));
    novelty.add(CADENCE_WEIGHT, bar -> bars.get(bar - 1).cadence());
    novelty.add(VOICE_WEIGHT, bar -> novelty.difference(voice::sungShare, bar));
    novelty.add(REFRAIN_WEIGHT, bar -> novelty.difference(voice::repetition, bar));
    for (int bar = 1; bar < bars.size(); bar++) {
      novelty.scores[bar] += bars.get(bar).lift() > bars.get(bar - 1).lift() ? LIFT_GAIN : 0;
    }
    return novelty.scores;
  }

  /** The root keeps one huge change from hiding the others. */
  private double change(BarVectors aspect, int bar) {
    return Math.sqrt(aspect.distance(before(bar), after(bar)));
  }

  /** A segment tends to end in a lull, and the next to start afresh. */
  private double rise(BarVectors aspect, int bar) {
    return aspect.level(after(bar)) - aspect.level(before(bar));
  }

  /** Repeats begin or end here: the structure features of Serrà and others (AAAI 2012). */
  private double repeatChange(SelfSimilarity similarity, int bar) {
    double chance = CHANCE * similarity.typical();
    double sum = 0;
    for (int lag = -SelfSimilarity.FARTHEST_BARS; lag <= SelfSimilarity.FARTHEST_BARS; lag++) {
      if (Math.abs(lag) >= CONTEXT_BARS) {
        double change =
            Math.max(chance, similarity.similarity(after(bar), lag))
                - Math.max(chance, similarity.similarity(before(bar), lag));
        sum += change * change * (change > 0 ? 1 : ENDING_WEIGHT);
      }
    }
    return Math.sqrt(sum);
  }

  private double difference(ToDoubleFunction<BarSpan> feature, int bar) {
    return Math.abs(feature.applyAsDouble(after(bar)) - feature.applyAsDouble(before(bar)));
  }

  private BarSpan before(int bar) {
    return new BarSpan(Math.max(0, bar - CONTEXT_BARS), bar);
  }

  private BarSpan after(int bar) {
    return new BarSpan(bar, Math.min(bars, bar + CONTEXT_BARS));
  }

  /** Adds a cue in standard deviations, so that none needs a unit. */
  private void add(double weight, IntToDoubleFunction cue) {
    double[] values = IntStream.range(1, bars).mapToDouble(cue).toArray();
    double mean = Arrays.stream(values).average().orElse(0);
    double variance = Arrays.stream(values).map(v -> (v - mean) * (v - mean)).average().orElse(0);
    for (int bar = 1; bar < bars && variance > 0; bar++) {
      scores[bar] += weight * (values[bar - 1] - mean) / Math.sqrt(variance);
    }
  }
}
