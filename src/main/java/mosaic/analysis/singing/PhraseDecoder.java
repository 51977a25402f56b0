package mosaic.analysis.singing;

import static mosaic.analysis.singing.SingingActivations.FRAMES_PER_SECOND;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mosaic.analysis.signal.Series;
import mosaic.analysis.signal.Viterbi;
import mosaic.music.Phrase;

/** Finds the sung passages in the network's output, and cuts them into phrases at the breaths. */
final class PhraseDecoder {
  /** The cost of starting or ending a passage, in log odds summed over frames. */
  private static final double SWITCH_COST = 8;

  /** A rest whose log odds sum to less than this is a breath. */
  private static final double BREATH_EVIDENCE = -4;

  /** A missed note costs a remixer more than a little extra sound does. */
  private static final double BIAS = 0.7;

  private static final int SHORTEST_FRAMES = FRAMES_PER_SECOND;

  /** What is shorter, even alone, is a noise. */
  private static final int LEAST_FRAMES = FRAMES_PER_SECOND / 4;

  /** Nobody sings for longer without a breath, so the quietest moment is taken for one. */
  private static final int LONGEST_FRAMES = 12 * FRAMES_PER_SECOND;

  /** A phrase takes in its first consonant, and the release of its last note. */
  private static final double LEAD_SECONDS = 0.1;

  private static final double RELEASE_SECONDS = 0.25;

  private final float[] voiced;
  private final List<Frames> phrases = new ArrayList<>();

  /** From a frame up to but without another. */
  private record Frames(int from, int to) {}

  private PhraseDecoder(float[] voiced) {
    this.voiced = voiced;
  }

  /**
   * The phrases in order, of a song that lasts that many seconds. They do not overlap.
   *
   * @param inPassage by frame, the log odds of a sung passage, which change slowly
   * @param voiced by frame, the log odds that the voice sounds just then
   */
  static List<Phrase> decode(float[] inPassage, float[] voiced, double seconds) {
    float[][] evidence = new float[inPassage.length][];
    Arrays.setAll(evidence, frame -> new float[] {0, inPassage[frame] + (float) BIAS});
    int[] sung = Viterbi.bestPath(evidence, (frame, from, to) -> from == to ? 0 : SWITCH_COST);
    var decoder = new PhraseDecoder(voiced);
    int start = 0;
    for (int end = 1; end <= sung.length; end++) {
      if (end == sung.length || sung[end] != sung[start]) {
        if (sung[start] == 1) {
          decoder.split(
              decoder.trimmed(start, end, 1), decoder.trimmed(end - 1, start - 1, -1) + 1);
        }
        start = end;
      }
    }
    return decoder.padded(seconds);
  }

  /** Moves one end of a passage inwards, past the frames in which the voice does not yet sound. */
  private int trimmed(int end, int otherEnd, int step) {
    int best = end;
    double sum = 0;
    double lowest = 0;
    for (int frame = end; frame != otherEnd && sum < -BREATH_EVIDENCE + lowest; frame += step) {
      sum += voiced[frame];
      if (sum < lowest) {
        lowest = sum;
        best = frame + step;
      }
    }
    return best;
  }

  /** Adds a passage's phrases: it is cut at its clearest breath, and then so is each half. */
  private void split(int from, int to) {
    // A long passage is searched a part at a time, which keeps the work linear.
    if (to - from < LEAST_FRAMES) {
      return;
    }
    int start = from;
    while (to - start >= 2 * SHORTEST_FRAMES) {
      int last = Math.min(to - SHORTEST_FRAMES, start + LONGEST_FRAMES);
      Frames rest = quietest(start + SHORTEST_FRAMES, last);
      if (sum(rest) > BREATH_EVIDENCE && to - start <= LONGEST_FRAMES) {
        break;
      }
      split(start, rest.from());
      start = rest.to();
    }
    phrases.add(new Frames(start, to));
  }

  /** The run of frames, of at least one, whose log odds have the lowest sum. */
  private Frames quietest(int from, int last) {
    var best = new Frames(from, from + 1);
    double lowest = Double.POSITIVE_INFINITY;
    double sum = 0;
    int start = from;
    for (int frame = from; frame <= last; frame++) {
      if (sum > 0) {
        sum = 0;
        start = frame;
      }
      sum += voiced[frame];
      if (sum < lowest) {
        lowest = sum;
        best = new Frames(start, frame + 1);
      }
    }
    return best;
  }

  private double sum(Frames frames) {
    return Series.mean(voiced, frames.from(), frames.to()) * (frames.to() - frames.from());
  }

  /** Where a rest is too short for both the release and the lead, the two share it. */
  private List<Phrase> padded(double seconds) {
    var padded = new ArrayList<Phrase>();
    double start =
        phrases.isEmpty() ? 0 : Math.max(0, timeOf(phrases.get(0).from()) - LEAD_SECONDS);
    for (int i = 0; i < phrases.size(); i++) {
      double end = timeOf(phrases.get(i).to());
      double next =
          i + 1 < phrases.size() ? timeOf(phrases.get(i + 1).from()) : Double.POSITIVE_INFINITY;
      double share = Math.min(1, (next - end) / (RELEASE_SECONDS + LEAD_SECONDS));
      padded.add(
          Phrase.guess(rounded(start), Math.min(seconds, rounded(end + share * RELEASE_SECONDS))));
      start = next - share * LEAD_SECONDS;
    }
    return padded;
  }

  private static double timeOf(int frame) {
    return (double) frame / FRAMES_PER_SECOND;
  }

  private static double rounded(double seconds) {
    return Math.rint(seconds * 100) / 100;
  }
}
