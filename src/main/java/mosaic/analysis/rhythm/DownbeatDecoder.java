package mosaic.analysis.rhythm;

import java.util.Arrays;
import java.util.List;
import mosaic.analysis.signal.Viterbi;

/**
 * Counts beats into bars, keeping to one meter and to whole bars unless the evidence against them
 * is strong.
 */
final class DownbeatDecoder {
  /** In nats, like the evidence. */
  private static final double SHORT_BAR_COST = 20;

  /**
   * Half a bar is often added or dropped. One beat seldom is, and a syncopation can pass for it.
   */
  private static final double ODD_BAR_COST = 45;

  private static final double METER_CHANGE_COST = 30;

  /** No one beat can rule a count out: it may be a fill, or a stop. */
  private static final double FLOOR = 0.02;

  /** The weight of a beat's exact place in the bar, relative to whether it is a downbeat. */
  private static final double PLACE_WEIGHT = 0.5;

  /** The weight of a chord change, which most often comes on the first beat. */
  private static final double CHANGE_WEIGHT = 2;

  private DownbeatDecoder() {}

  /**
   * The place of each beat.
   *
   * @param places the network's probabilities, by beat and {@link BarPosition}
   * @param chordChanges the probability that the chord changes, by beat
   * @param inTriplets whether the beats divide in three, as those of 6/8 must
   */
  static List<BarPosition> count(float[][] places, double[] chordChanges, boolean inTriplets) {
    float[][] evidence = new float[places.length][];
    Arrays.setAll(evidence, beat -> evidence(places[beat], chordChanges[beat], inTriplets));
    int[] path =
        Viterbi.bestPath(
            evidence, (beat, from, to) -> cost(BarPosition.ALL.get(from), BarPosition.ALL.get(to)));
    return Arrays.stream(path).mapToObj(BarPosition.ALL::get).toList();
  }

  private static float[] evidence(float[] places, double chordChange, boolean inTriplets) {
    double downbeat = 0;
    for (int i = 0; i < places.length; i++) {
      downbeat += BarPosition.ALL.get(i).startsBar() ? places[i] : 0;
    }
    float[] evidence = new float[places.length];
    for (int i = 0; i < places.length; i++) {
      BarPosition place = BarPosition.ALL.get(i);
      double score = PLACE_WEIGHT * Math.log(FLOOR + places[i]);
      score += Math.log(FLOOR + (place.startsBar() ? downbeat : 1 - downbeat));
      // Taken from the bar's mean, so that changes alone do not favour short bars.
      double share = (place.startsBar() ? 1 : 0) - 1.0 / place.meter().beatsPerBar();
      score += CHANGE_WEIGHT * chordChange * share;
      boolean possible = inTriplets || !place.meter().equals(BarPosition.SIX_EIGHT);
      evidence[i] = possible ? (float) score : Float.NEGATIVE_INFINITY;
    }
    return evidence;
  }

  private static double cost(BarPosition from, BarPosition to) {
    boolean sameMeter = from.meter().equals(to.meter());
    if (to.startsBar()) {
      boolean isOdd = sameMeter && from.beat() % 2 == 1 && from.meter().beatsPerBar() == 4;
      return (from.endsBar() ? 0 : isOdd ? ODD_BAR_COST : SHORT_BAR_COST)
          + (sameMeter ? 0 : METER_CHANGE_COST);
    }
    return sameMeter && to.beat() == from.beat() + 1 ? 0 : Double.POSITIVE_INFINITY;
  }
}
