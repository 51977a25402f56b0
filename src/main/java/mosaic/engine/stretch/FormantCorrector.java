package mosaic.engine.stretch;

import mosaic.audio.Pcm;
import mosaic.audio.spectrum.StereoSpectrum;

/**
 * Puts a transposed spectrum back under the envelope that it had, so that a shifted voice keeps its
 * vowels and its size. The window's power stays as it is.
 */
final class FormantCorrector {
  /** The envelope is worked out in bands of 43 Hz. */
  private static final int BAND_BINS = 4;

  private static final int BANDS = StereoSpectrum.BINS / BAND_BINS;
  private static final double BAND_HERTZ = (double) Pcm.MIX_RATE * BAND_BINS / StereoSpectrum.SIZE;

  /** Bridges the gaps between a high voice's harmonics, and still follows its formants. */
  private static final double SMOOTHING_HERTZ = 350;

  /** Under the lowest formant are bass lines and kicks, which are left alone. */
  private static final double LOWEST_HERTZ = 250;

  private static final float MOST_GAIN = 6;

  /** The envelope follows in about 70 ms: soon enough for a vowel, too late for a drum hit. */
  private static final float MEMORY = 0.72f;

  private static final float SILENCE = 1e-9f;

  private static final float[] SHARES = shares();

  private final float pitch;
  private final float[] kernel;
  private final float[] bands = new float[BANDS];
  private final float[] envelope = new float[BANDS];
  private final float[] bandGains = new float[BANDS + 1];
  private final float[] gains = new float[StereoSpectrum.BINS];

  FormantCorrector(double pitch) {
    this.pitch = (float) pitch;
    double reach = SMOOTHING_HERTZ * pitch / BAND_HERTZ;
    kernel = new float[(int) Math.ceil(reach)];
    for (int i = 0; i < kernel.length; i++) {
      kernel[i] = (float) (0.5 + 0.5 * Math.cos(Math.PI * i / reach));
    }
  }

  /** Each bin's gain for the next window, whose bins have that power. */
  float[] gains(float[] power) {
    measure(power);
    for (int band = 0; band < BANDS; band++) {
      float gain = envelopeAt((band + 0.5f) * pitch - 0.5f) / envelope[band];
      bandGains[band] = Math.max(1 / MOST_GAIN, Math.min(MOST_GAIN, gain));
    }
    bandGains[BANDS] = bandGains[BANDS - 1];
    float before = SILENCE;
    float after = SILENCE;
    for (int bin = 0; bin < StereoSpectrum.BINS; bin++) {
      float place = Math.max(0, (bin + 0.5f) / BAND_BINS - 0.5f);
      int band = (int) place;
      gains[bin] = bandGains[band] + (place - band) * (bandGains[band + 1] - bandGains[band]);
      before += SHARES[bin] * power[bin];
      after += SHARES[bin] * power[bin] * gains[bin] * gains[bin];
    }
    float normalisation = (float) Math.sqrt(before / after);
    for (int bin = 0; bin < StereoSpectrum.BINS; bin++) {
      gains[bin] = 1 + SHARES[bin] * (normalisation * gains[bin] - 1);
    }
    return gains;
  }

  /** How much of the correction each bin gets: from none to all over the octave above the bass. */
  private static float[] shares() {
    float[] shares = new float[StereoSpectrum.BINS];
    for (int bin = 0; bin < shares.length; bin++) {
      shares[bin] =
          (float) Math.max(0, Math.min(1, bin * BAND_HERTZ / BAND_BINS / LOWEST_HERTZ - 1));
    }
    return shares;
  }

  private void measure(float[] power) {
    for (int band = 0; band < BANDS; band++) {
      float sum = SILENCE;
      for (int bin = band * BAND_BINS; bin < (band + 1) * BAND_BINS; bin++) {
        sum += power[bin];
      }
      bands[band] = (float) Math.sqrt(sum);
    }
    for (int band = 0; band < BANDS; band++) {
      float sum = bands[band];
      for (int i = 1; i < kernel.length; i++) {
        sum += kernel[i] * (bands[Math.abs(band - i)] + bands[Math.min(band + i, BANDS - 1)]);
      }
      envelope[band] = sum + MEMORY * (envelope[band] - sum);
    }
  }

  private float envelopeAt(float band) {
    float place = Math.max(0, Math.min(BANDS - 2, band));
    int whole = (int) place;
    return envelope[whole] + (place - whole) * (envelope[whole + 1] - envelope[whole]);
  }
}
