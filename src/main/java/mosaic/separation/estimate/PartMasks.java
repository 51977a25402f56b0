package mosaic.separation.estimate;

import mosaic.audio.Pcm;
import mosaic.audio.spectrum.StereoSpectrum;
import mosaic.music.Part;

/**
 * The share of each bin that belongs to a part of a song. Drums are told from notes by median
 * filters (FitzGerald 2010): a note lasts, and a hit is wide. A part and its opposite add up to 1.
 */
final class PartMasks {
  /** The windows that the median over time takes, 23 ms apart. */
  static final int WINDOWS = 17;

  /** The bins that the median over frequency takes, 11 Hz apart. */
  private static final int WIDEST_BINS = 17;

  /** The bass ends here, with a slope of 48 dB an octave. */
  private static final double BASS_HERTZ = 200;

  /**
   * A bin with this share of its power in the difference between the channels is half in the
   * centre.
   */
  private static final float CENTRE_WIDTH = 0.02f;

  private static final float SILENCE = 1e-20f;
  private static final float[] BASS = bassShares();

  private final Part part;
  private final float[] mask = new float[StereoSpectrum.BINS];
  private final float[] lasting = new float[StereoSpectrum.BINS];
  private final float[] wide = new float[StereoSpectrum.BINS];
  private final MedianFilter medians =
      new MedianFilter(Math.max(WINDOWS, WIDEST_BINS), StereoSpectrum.BINS);

  /** A window of the song, with the power of its bins. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Window(StereoSpectrum spectrum, float[] power) {
    static Window of(StereoSpectrum spectrum) {
      float[] power = new float[StereoSpectrum.BINS];
      spectrum.power(power);
      return new Window(spectrum, power);
    }
  }

  PartMasks(Part part) {
    this.part = part;
  }

  /** The mask for the middle one of {@link #WINDOWS} windows; valid until the next call. */
  float[] of(Window[] around) {
    Window window = around[WINDOWS / 2];
    medians.across(WINDOWS, i -> around[i].power(), lasting);
    medians.along(WIDEST_BINS, window.power(), wide);
    for (int bin = 0; bin < StereoSpectrum.BINS; bin++) {
      float drums = wide[bin] / (wide[bin] + lasting[bin] + SILENCE);
      mask[bin] =
          switch (part) {
            case WHOLE -> 1;
            case DRUMS -> drums;
            case NO_DRUMS -> 1 - drums;
            case BASS -> BASS[bin] * (1 - drums);
            case NO_BASS -> 1 - BASS[bin] * (1 - drums);
            case CENTRE -> centre(window, bin);
            case NO_CENTRE -> 1 - centre(window, bin);
          };
    }
    return mask;
  }

  private float centre(Window window, int bin) {
    float side = window.spectrum().sidePower(bin) / (window.power()[bin] + SILENCE) / CENTRE_WIDTH;
    // A sung note bends, and so does not last in one bin; but it stands out of the bins around it.
    float drums = Math.min(1, wide[bin] / (Math.max(lasting[bin], window.power()[bin]) + SILENCE));
    return (1 - BASS[bin]) * (1 - drums) / (1 + side * side);
  }

  private static float[] bassShares() {
    float[] shares = new float[StereoSpectrum.BINS];
    for (int bin = 0; bin < shares.length; bin++) {
      double hertz = (double) bin * Pcm.MIX_RATE / StereoSpectrum.SIZE;
      shares[bin] = (float) (1 / (1 + Math.pow(hertz / BASS_HERTZ, 8)));
    }
    return shares;
  }
}
