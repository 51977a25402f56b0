package mosaic.fingerprint;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import mosaic.audio.Pcm;

/**
 * Bit error rates between a fingerprint and an aligned copy. Each bit is weighted by the square of
 * its margin in the copy: a codec flips only narrow margins, another voice flips wide ones too.
 *
 * @param mean the rate in the worst passage of about ten seconds
 * @param worst the rate in the worst second, so that a cut or a changed word is not averaged away
 */
record BitErrorRates(double mean, double worst) {
  private static final int PASSAGE_FRAMES = 250;
  private static final int WINDOW_FRAMES = 25;

  /** About twice the worst rate of Opus at 48 kb/s. */
  private static final double MOST_MEAN = 0.018;

  private static final double MOST_WORST = 0.06;

  /** A second that is this much weaker than its passage is mostly the codec's noise. */
  private static final double NOISE_SHARE = 0.1;

  static BitErrorRates of(Fingerprint part, Pcm copy, Alignment alignment) {
    var reader = new SubFingerprints(copy, alignment, part.secondsAt(0));
    int passages = Math.max(1, Math.round((float) part.frames() / PASSAGE_FRAMES));
    var all = new BitErrorRates(0, 0);
    for (int i = 0; i < passages && all.isSameRecording(); i++) {
      int first = i * part.frames() / passages;
      int count = (i + 1) * part.frames() / passages - first;
      BitErrorRates passage = of(part, first, Stream.generate(reader::next).limit(count).toList());
      all = new BitErrorRates(Math.max(all.mean, passage.mean), Math.max(all.worst, passage.worst));
    }
    return all;
  }

  boolean isSameRecording() {
    return mean <= MOST_MEAN && worst <= MOST_WORST;
  }

  private static BitErrorRates of(Fingerprint part, int first, List<SubFingerprints.Frame> frames) {
    double[] usual = usualMargins(frames);
    int count = frames.size();
    double[] weight = new double[count + 1];
    double[] errors = new double[count + 1];
    int muted = 0;
    for (int i = 0; i < count; i++) {
      long wanted = part.spectralBits(first + i);
      SubFingerprints.Frame frame = frames.get(i);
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
      return new BitErrorRates(1, 1); // Silence has no margins, so would pass unweighted.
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

  /** Each bit's total margin. Normalising by it keeps the bass from outweighing a voice. */
  private static double[] usualMargins(List<SubFingerprints.Frame> frames) {
    double[] usual = new double[Long.SIZE];
    Arrays.setAll(
        usual,
        bit ->
            frames.stream().mapToDouble(it -> Math.abs(it.changes()[bit])).sum()
                + Float.MIN_NORMAL);
    return usual;
  }
}
