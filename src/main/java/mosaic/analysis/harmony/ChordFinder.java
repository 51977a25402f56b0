package mosaic.analysis.harmony;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mosaic.analysis.signal.Viterbi;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.Chord;
import mosaic.music.ChordChange;
import mosaic.music.SongBeat;
import mosaic.music.Timed;

/** Names the chords. They change on beats, and the more readily the stronger the beat. */
public final class ChordFinder {
  /** The cost of a change in nats: on the first beat, in the middle of four, and elsewhere. */
  private static final double DOWNBEAT_COST = 1;

  private static final double HALF_BAR_COST = 2;
  private static final double WEAK_BEAT_COST = 4;

  /**
   * Neighbouring frames are correlated, so a second counts as this many independent observations.
   */
  private static final double OBSERVATIONS_PER_SECOND = 3;

  private static final double FLOOR = 0.005;

  private ChordFinder() {}

  /** The chords from the first beat to the last. */
  public static List<ChordChange> find(ChordActivations activations, BeatGrid grid) {
    List<Beat> beats = grid.beats();
    double[] edges = new double[beats.size() + 1];
    Arrays.setAll(edges, i -> grid.secondsAt(new SongBeat(i)));
    float[][] evidence = new float[beats.size()][];
    double[] costs = new double[beats.size()];
    for (int beat = 0; beat < evidence.length; beat++) {
      evidence[beat] = evidence(activations, edges[beat], edges[beat + 1]);
      costs[beat] = changeCost(beats, beat);
    }
    int[] triads = Viterbi.bestPath(evidence, (beat, from, to) -> from == to ? 0 : costs[beat]);

    var changes = new ArrayList<ChordChange>();
    int start = 0;
    for (int end = 1; end <= triads.length; end++) {
      if (end == triads.length || triads[end] != triads[start]) {
        float[] classes = activations.mean(edges[start], edges[end]);
        Chord chord = ChordActivations.chord(Triads.likeliestClass(triads[start], classes));
        double confidence = Math.min(Timed.SUREST_GUESS, Triads.of(classes)[triads[start]]);
        changes.add(new ChordChange(beats.get(start).time(), chord, confidence));
        start = end;
      }
    }
    return changes;
  }

  private static float[] evidence(
      ChordActivations activations, double fromSeconds, double toSeconds) {
    float[] triads = Triads.of(activations.mean(fromSeconds, toSeconds));
    double observations = OBSERVATIONS_PER_SECOND * (toSeconds - fromSeconds);
    for (int triad = 0; triad < triads.length; triad++) {
      triads[triad] = (float) (observations * Math.log(FLOOR + triads[triad]));
    }
    return triads;
  }

  private static double changeCost(List<Beat> beats, int beat) {
    int place = beats.get(beat).place();
    if (place == 1) {
      return DOWNBEAT_COST;
    }
    boolean halfway = place == 3 && beat + 1 < beats.size() && beats.get(beat + 1).place() == 4;
    return halfway ? HALF_BAR_COST : WEAK_BEAT_COST;
  }
}
