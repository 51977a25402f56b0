package mosaic.analysis.rhythm;

import static mosaic.analysis.signal.MelSpectrogram.FRAMES_PER_SECOND;

import java.util.ArrayDeque;
import java.util.Arrays;
import mosaic.analysis.signal.Series;

/**
 * Picks the frames that are beats: the chain that hits the most peaks of the pulse while changing
 * its tempo the least. This is the tempo and phase model of Krebs, Böck and Widmer (ISMIR 2015),
 * with one state for each frame that could hold a beat and each length of the beat before it.
 */
final class BeatDecoder {
  /** Beat lengths in frames, from 231 down to 48 beats a minute. */
  private static final int SHORTEST = 13;

  private static final int LONGEST = 62;
  private static final int LENGTHS = LONGEST - SHORTEST + 1;

  /** The cost of a beat's length changing by a share of itself, and the most that it costs. */
  private static final double CHANGE_COST = 80;

  private static final double JUMP_COST = 30;

  /** Most tempos lie between two whole numbers of frames, so a change of one is nearly free. */
  private static final double FREE_FRAMES = 0.7;

  /** A change by more frames than this is a jump. */
  private static final int WIDEST_CHANGE = 6;

  /** Under this, one probability is as good as another; in a break only the tempo counts. */
  private static final double FLOOR = 0.02;

  /** A beat gains where it is this many times as likely as the frames around it. */
  private static final double PAR = 2.2;

  private static final int SURROUNDING_FRAMES = 75;

  /**
   * The weight per second of the network's tempo estimate, and the time over which it is averaged.
   */
  private static final double TEMPO_WEIGHT = 1;

  private static final double TEMPO_SECONDS = 20;
  private static final double TEMPO_FLOOR = 0.02;

  private final BeatActivations activations;
  private final BeatHints hints;
  private final double[][] changeCosts = new double[LENGTHS][LENGTHS];

  /** Scores of the best chains that end in each recent frame, by their last length; a ring. */
  private final double[][] scores = new double[LONGEST + 1][LENGTHS];

  private final int[] bestLengths = new int[LONGEST + 1];

  /** By frame and last length, the length before that on the best chain. */
  private final byte[][] origins;

  private BeatDecoder(BeatActivations activations, BeatHints hints) {
    this.hints = hints;
    this.activations = activations;
    origins = new byte[activations.beats().length][LENGTHS];
    for (int to = 0; to < LENGTHS; to++) {
      for (int from = 0; from < LENGTHS; from++) {
        double change = Math.max(0, Math.abs(to - from) - FREE_FRAMES);
        changeCosts[to][from] = CHANGE_COST * change / (SHORTEST + (to + from) / 2.0);
      }
    }
  }

  /** The times of the beats in seconds, from the start of the pulse to its end. */
  static double[] through(BeatActivations activations, BeatHints hints) {
    var path = new BeatDecoder(activations, hints);
    path.scoreChains();
    return path.bestChain();
  }

  static boolean canFollow(double beatSeconds) {
    double frames = beatSeconds * FRAMES_PER_SECOND;
    return frames >= SHORTEST && frames <= LONGEST + 0.5;
  }

  private void scoreChains() {
    float[] beats = activations.beats();
    double[] tempoGains = new double[LENGTHS];
    for (int frame = 0; frame < beats.length; frame++) {
      if (frame % FRAMES_PER_SECOND == 0) {
        tempoGains = tempoGains((double) frame / FRAMES_PER_SECOND);
      }
      double around = Series.mean(beats, frame - SURROUNDING_FRAMES, frame + SURROUNDING_FRAMES);
      double gain = hints.gainAt(frame) + Math.log((FLOOR + beats[frame]) / (FLOOR + PAR * around));
      double[] here = scores[frame % scores.length];
      int best = 0;
      for (int length = 0; length < LENGTHS; length++) {
        here[length] = gain + tempoGains[length] + bestBefore(frame, length);
        best = here[length] > here[best] ? length : best;
      }
      bestLengths[frame % scores.length] = best;
    }
  }

  /** The score of the best chain that a beat of this length could follow, which is remembered. */
  private double bestBefore(int frame, int length) {
    int previous = frame - SHORTEST - length;
    if (previous < 0) {
      return 0;
    }
    double[] before = scores[previous % scores.length];
    double[] costs = changeCosts[length];
    int origin = bestLengths[previous % scores.length];
    double best = before[origin] - JUMP_COST;
    int last = Math.min(LENGTHS - 1, length + WIDEST_CHANGE);
    for (int from = Math.max(0, length - WIDEST_CHANGE); from <= last; from++) {
      if (before[from] - costs[from] > best) {
        best = before[from] - costs[from];
        origin = from;
      }
    }
    origins[frame][length] = (byte) origin;
    return best;
  }

  private double[] tempoGains(double seconds) {
    double[] beatSeconds = new double[LENGTHS];
    Arrays.setAll(beatSeconds, length -> (double) (SHORTEST + length) / FRAMES_PER_SECOND);
    return hints.gainsOf(beatSeconds).orElseGet(() -> networkGains(seconds, beatSeconds));
  }

  private double[] networkGains(double seconds, double[] beatSeconds) {
    double[] gains =
        activations.tempoSupport(seconds - TEMPO_SECONDS, seconds + TEMPO_SECONDS, beatSeconds);
    Arrays.setAll(gains, i -> TEMPO_WEIGHT * beatSeconds[i] * Math.log(TEMPO_FLOOR + gains[i]));
    return gains;
  }

  private double[] bestChain() {
    int frames = origins.length;
    int frame = frames - 1;
    int length = 0;
    for (int last = 0; last < LENGTHS; last++) {
      // A chain may end only where its next beat would fall beyond the end.
      for (int end = Math.max(0, frames - SHORTEST - last); end < frames; end++) {
        if (scores[end % scores.length][last] > scores[frame % scores.length][length]) {
          frame = end;
          length = last;
        }
      }
    }
    var chain = new ArrayDeque<Integer>();
    while (frame >= 0) {
      chain.addFirst(frame);
      int before = origins[frame][length];
      frame -= SHORTEST + length;
      length = before;
    }
    return chain.stream().mapToDouble(beat -> (double) beat / FRAMES_PER_SECOND).toArray();
  }
}
