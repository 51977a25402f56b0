package mosaic.analysis.form;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;

/** Cuts a song into phrases that start on something new, repeat whole, and have usual lengths. */
final class Phrasing {
  private static final int LONGEST_BARS = 16;

  /** What a cut must earn, in the units of {@link Novelty}. */
  private static final double CUT_COST = 0.8;

  /** Per bar, for a phrase that is repeated as closely as this song's repeats are. */
  private static final double REPEAT_GAIN = 0.8;

  private static final double FOUR_BAR_COST = 0.5;
  private static final double EVEN_COST = 1.5;
  private static final double ODD_COST = 2;
  private static final double LONG_COST = 0.1;
  private static final double STUB_COST = 3;

  /** Lengths count for less at either end of the song, where bars are cut off or ring out. */
  private static final double EDGE_SHARE = 0.4;

  private Phrasing() {}

  static List<Phrase> of(BarSound sound, Repeats repeats) {
    int bars = sound.bars();
    double[] novelty = Novelty.of(sound, repeats);
    double[] best = new double[bars + 1];
    int[] starts = new int[bars + 1];
    Arrays.fill(best, 1, best.length, Double.NEGATIVE_INFINITY);
    for (int end = 1; end <= bars; end++) {
      for (int start = Math.max(0, end - LONGEST_BARS); start < end; start++) {
        var phrase = new Phrase(start, end);
        double score = best[start] + (start > 0 ? novelty[start] - CUT_COST : 0);
        score += REPEAT_GAIN * phrase.bars() * repeats.closest(phrase) / repeats.typical();
        score -= lengthCost(phrase.bars(), end == bars);
        if (score > best[end]) {
          best[end] = score;
          starts[end] = start;
        }
      }
    }
    var phrases = new ArrayDeque<Phrase>();
    for (int end = bars; end > 0; end = starts[end]) {
      phrases.addFirst(new Phrase(starts[end], end));
    }
    return List.copyOf(phrases);
  }

  private static double lengthCost(int bars, boolean atEdge) {
    if (bars < 4) {
      return bars == 1 ? 3 * STUB_COST : STUB_COST;
    }
    double length = LONG_COST * Math.max(0, bars - 8);
    double cost = bars == 8 ? 0 : bars == 4 ? FOUR_BAR_COST : bars % 2 == 0 ? EVEN_COST : ODD_COST;
    return length + (atEdge ? EDGE_SHARE * cost : cost);
  }
}
