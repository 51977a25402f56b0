package mosaic.fingerprint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import mosaic.audio.Pcm;

/**
 * Refines a coarse alignment. Short pieces of the excerpt are correlated with the copy's {@link
 * EnvelopeBits} at every small lag, and the best straight line through them is the result.
 */
final class FineAlignment {
  private static final int MOST_PIECES = 48;
  private static final int PIECE_FRAMES = 12;
  private static final int LAGS_PER_STEP = 4;
  private static final double LAG_SECONDS = EnvelopeBits.STEP_SECONDS / LAGS_PER_STEP;

  /** 60 ms either way. */
  private static final int MOST_LAGS = 48;

  private static final double FINEST_LAG = 1.0 / 16;

  /** A drift that improves the fit by less than this factor is taken for noise. */
  private static final double LEAST_GAIN_BY_DRIFT = 1.01;

  private final List<Piece> pieces = new ArrayList<>();

  /**
   * A piece of the excerpt.
   *
   * @param share its position in the excerpt, from 0 to 1
   * @param fit its correlation as a function of the lag
   */
  private record Piece(double share, DoubleUnaryOperator fit) {}

  /** The lags at the excerpt's two ends. */
  private record Line(double atStart, double atEnd, double fit) {}

  private FineAlignment(Fingerprint part, Pcm copy, Alignment rough) {
    var envelope = new EnvelopeBits(copy);
    for (int first :
        part.sample(Math.max(1, Math.min(MOST_PIECES, part.frames() / PIECE_FRAMES)))) {
      int frames = Math.min(PIECE_FRAMES, part.frames() - first);
      float[][] rises =
          envelope.rises(
              rough,
              part.secondsAt(first) - (MOST_LAGS + 2) * LAG_SECONDS,
              frames * EnvelopeBits.STEPS * LAGS_PER_STEP + 2 * (MOST_LAGS + 2),
              LAGS_PER_STEP);
      double[] fits = new double[2 * (MOST_LAGS + 2) + 1];
      Arrays.setAll(fits, lag -> agreement(part, first, frames, rises, lag));
      pieces.add(
          new Piece(
              (first + frames / 2.0) / part.frames(), lag -> smooth(fits, lag + MOST_LAGS + 2)));
    }
  }

  static Alignment of(Fingerprint part, Pcm copy, Alignment rough) {
    var fit = new FineAlignment(part, copy, rough);
    double seconds = part.frames() * Fingerprint.FRAME_SECONDS;
    // The coarse alignment's drift and the largest allowed, in lags over the whole excerpt.
    double given = (1 - 1 / rough.stretch()) * seconds / LAG_SECONDS;
    double most = CoarseAlignment.MOST_DRIFT * seconds / LAG_SECONDS;
    Line drifting = fit.best(-most - given, most - given);
    Line steady = fit.best(-given, -given);
    boolean drifts = drifting.fit() > steady.fit() * LEAST_GAIN_BY_DRIFT;
    Line line = drifts ? drifting : steady;
    double start = rough.inCopy(part.secondsAt(0) + line.atStart() * LAG_SECONDS);
    double end = rough.inCopy(part.secondsAt(0) + seconds + line.atEnd() * LAG_SECONDS);
    double stretch = drifts ? (end - start) / seconds : 1;
    return new Alignment(start - stretch * part.secondsAt(0), stretch);
  }

  /** The best line whose drift, in lags, is between those bounds. */
  private Line best(double leastDrift, double mostDrift) {
    Line best = new Line(0, 0, Double.NEGATIVE_INFINITY);
    for (double drift = Math.max(leastDrift, -2.0 * MOST_LAGS);
        drift <= Math.min(mostDrift, 2.0 * MOST_LAGS);
        drift++) {
      for (int start = -MOST_LAGS; start <= MOST_LAGS; start++) {
        best = better(best, start, start + drift);
      }
    }
    for (double step = 0.5; step >= FINEST_LAG; step /= 2) {
      Line centre = best;
      for (int shift = -2; shift <= 2; shift++) {
        for (int tilt = -2; tilt <= 2; tilt++) {
          double turn = leastDrift == mostDrift ? 0 : tilt * step;
          best =
              better(
                  best,
                  centre.atStart() + shift * step - turn,
                  centre.atEnd() + shift * step + turn);
        }
      }
    }
    return best;
  }

  private Line better(Line best, double atStart, double atEnd) {
    if (Math.max(Math.abs(atStart), Math.abs(atEnd)) > MOST_LAGS) {
      return best;
    }
    double fit = 0;
    for (Piece piece : pieces) {
      fit += piece.fit().applyAsDouble(atStart + piece.share() * (atEnd - atStart));
    }
    return fit > best.fit() ? new Line(atStart, atEnd, fit) : best;
  }

  private static double agreement(
      Fingerprint part, int first, int frames, float[][] rises, int lag) {
    double sum = 0;
    for (int frame = 0; frame < frames; frame++) {
      int bits = part.envelopeBits(first + frame);
      for (int bit = 0; bit < Integer.SIZE && bits != 0; bit++) {
        int step = frame * EnvelopeBits.STEPS + bit / EnvelopeBits.BANDS;
        sum +=
            ((bits >>> bit & 1) * 2 - 1)
                * rises[step * LAGS_PER_STEP + lag][bit % EnvelopeBits.BANDS];
      }
    }
    return sum;
  }

  /** Parabolic interpolation through the three values nearest to {@code at}. */
  private static double smooth(double[] values, double at) {
    int middle = (int) Math.round(at);
    double off = at - middle;
    double slope = (values[middle + 1] - values[middle - 1]) / 2;
    double bend = (values[middle + 1] + values[middle - 1]) / 2 - values[middle];
    return values[middle] + off * (slope + off * bend);
  }
}
