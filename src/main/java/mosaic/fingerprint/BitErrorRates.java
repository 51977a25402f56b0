package mosaic.fingerprint;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import mosaic.audio.Pcm;

/**
 * How far a lined-up copy is from a fingerprint, as bit error rates. A bit counts by the square of
 * its margin in the copy: a codec flips only narrow ones, while another voice flips wide ones too.
 *
 * @param mean of the worst passage of about ten seconds
 * @param worst of any one second, so that a cut or a changed word is not averaged away
 */
record BitErrorRates(double mean, double worst) {
  private static final int PASSAGE_FRAMES = 250;
  private static final int WINDOW_FRAMES = 25;

  /** About twice what Opus at 48 kb/s reaches at its worst. */
  private static final double MOST_MEAN = 0.018;

  private static final double MOST_WORST = 0.06;

  /** A second that is this much weaker than its passage is mostly the codec's noise. */
  private static final double NOISE_SHARE = 0.1;

  static BitErrorRates of(Fingerprint part, Pcm copy, Alignment alignment) {
    var tones = new SubFingerprints(copy, alignment, part.secondsAt(0));
    int passages = Math.max(1, Math.round((float) part.frames() / PASSAGE_FRAMES));
    var all = new BitErrorRates(0, 0);
    for (int i = 0; i < passages && all.isSameRecording(); i++) {
      int first = i * part.frames() / passages;
      int count = (i + 1) * part.frames() / passages - first;
      BitErrorRates passage = of(part, first, Stream.generate(tones::next).limit(count).toList());
      all = new BitErrorRates(Math.max(all.mean, passage.mean), Math.max(all.worst, passage.worst));
    }
    return all;
  }

  boolean isSameRecording() {
    return mean <= MOST_MEAN && worst <= MOST_WORST;
  }

  private static BitErrorRates of(Fingerprint part, int first, List<SubFingerprints.Frame> heard) {
    double[] usual = usualMargins(heard);
    int count = heard.size();
    double[] weight = new double[count + 1];
    double[] errors = new double[count + 1];
    int muted = 0;
    for (int i = 0; i < count; i++) {
      long wanted = part.tones(first + i);
      SubFingerprints.Frame frame = heard.get(i);
      muted += wanted != 0 && frame.bits() == 0 ? 1 : 0;
      weight[i + 1] = weight[i];
      errors[i + 1] = errors[i];
      for (int bit = 0; bit < Long.SIZE && wanted != 0; bit++) {
        double share = frame.changes()[bit] * frame.changes()[bit] / usual[bit];
        weight[i + 1] += share;
        errors[i + 1] += ((wanted ^ frame.bits()) >>> bit & 1) * share;
      }
    }
    if (muted > WINDOW_FRAMES / 2) {
      return new BitErrorRates(1, 1); // No margin, and so no weight; but the music is not there.
    }
    int window = Math.min(WINDOW_FRAMES, count);
    double noise = NOISE_SHARE * weight[count] * window / count + Double.MIN_NORMAL;
    double worst = 0;
    for (int end = window; end <= count; end++) {
      double wrong = errors[end] - errors[end - window];
      worst = Math.max(worst, wrong / (weight[end] - weight[end - window] + noise));
    }
    return new BitErrorRates(errors[count] / (weight[count] + Double.MIN_NORMAL), worst);
  }

  /** Dividing by these keeps the bass from outweighing a voice. */
  private static double[] usualMargins(List<SubFingerprints.Frame> heard) {
    double[] usual = new double[Long.SIZE];
    Arrays.setAll(
        usual,
        bit ->
            heard.stream().mapToDouble(it -> Math.abs(it.changes()[bit])).sum() + Float.MIN_NORMAL);
    return usual;
  }
}
