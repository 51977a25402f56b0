package mosaic.analysis.signal;

import be.tarsos.dsp.util.PitchConverter;

/** Finds a song's tuning from how far its spectral peaks lie from the semitones of A440. */
final class TuningHistogram {
  private static final int CENTS_PER_SEMITONE = 100;

  /** Below, a bin is too wide; above, stiff strings and high harmonics are out of tune. */
  private static final double LOWEST_HERTZ = 100;

  private static final double HIGHEST_HERTZ = 2_000;

  /** A partial has this many times the power found just outside the window's main lobe. */
  private static final float PROMINENCE = 8;

  private static final int LOBE_BINS = 3;

  /** Narrow enough that fifth harmonics, 14 cents flat, hardly pull on the result. */
  private static final double SMOOTHING_CENTS = 6;

  /** Drums and noise give a flat histogram, whose highest point means nothing. */
  private static final double LEAST_CONTRAST = 1.15;

  private final double hertzPerBin;
  private final double[] weights = new double[CENTS_PER_SEMITONE];

  TuningHistogram(double hertzPerBin) {
    this.hertzPerBin = hertzPerBin;
  }

  void add(float[] power) {
    int end = (int) (HIGHEST_HERTZ / hertzPerBin);
    for (int bin = (int) (LOWEST_HERTZ / hertzPerBin); bin < end; bin++) {
      float peak = power[bin];
      if (peak > PROMINENCE * Math.max(power[bin - LOBE_BINS], power[bin + LOBE_BINS])
          && peak > power[bin - 1]
          && peak >= power[bin + 1]) {
        double offset =
            Series.vertex(Math.log(power[bin - 1]), Math.log(peak), Math.log(power[bin + 1]));
        double pitch = PitchConverter.hertzToMidiCent((bin + offset) * hertzPerBin);
        int cents = (int) Math.round(pitch * CENTS_PER_SEMITONE);
        weights[cents % CENTS_PER_SEMITONE] += Math.sqrt(Math.sqrt(peak));
      }
    }
  }

  /** The commonest deviation, from -50 to 49 cents; 0 for sound without pitch. */
  int cents() {
    float[] smooth = new float[CENTS_PER_SEMITONE];
    int half = CENTS_PER_SEMITONE / 2;
    for (int i = 0; i < smooth.length; i++) {
      for (int distance = -half; distance < half; distance++) {
        double weight = weights[Math.floorMod(i - half + distance, CENTS_PER_SEMITONE)];
        smooth[i] += (float) (weight * Series.bell(distance / SMOOTHING_CENTS));
      }
    }
    int best = Series.argMax(smooth);
    return smooth[best] > LEAST_CONTRAST * Series.mean(smooth, 0, smooth.length) ? best - half : 0;
  }
}
