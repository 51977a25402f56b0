package mosaic.analysis.signal;

import mosaic.audio.Pcm;
import mosaic.audio.spectrum.PowerSpectrum;

/** A log mel spectrogram with a short window, for rhythm and timbre. */
public final class MelSpectrogram {
  public static final int FRAMES_PER_SECOND = 50;
  public static final int BANDS = 64;

  private static final int WINDOW_SAMPLES = 1024;
  private static final double LOWEST_HERTZ = 40;

  /** Under what even a poor codec keeps. */
  private static final double HIGHEST_HERTZ = 9_000;

  /** The mel scale is linear well below this frequency and logarithmic well above. */
  private static final double CORNER_HERTZ = 700;

  private static final float GAIN = 20;

  private final float[][] bands;

  private MelSpectrogram(float[][] bands) {
    this.bands = bands;
  }

  public static MelSpectrogram of(Pcm mono) {
    var spectrum = new PowerSpectrum(mono, WINDOW_SAMPLES);
    long hop = mono.sampleRate() / FRAMES_PER_SECOND;
    int frames = Math.toIntExact(mono.frames() / hop + 1);
    var filters = new Filterbank(BANDS, MelSpectrogram::centreHertz, spectrum.hertzPerBin());
    float[][] bands = new float[BANDS][frames];
    for (int frame = 0; frame < frames; frame++) {
      filters.gather(spectrum.binsAround(frame * hop), bands, frame);
    }
    LogCompression.apply(bands, GAIN);
    return new MelSpectrogram(bands);
  }

  /** Log magnitudes by band and frame, not to be changed. */
  public float[][] bands() {
    return bands;
  }

  private static double centreHertz(int band) {
    double range = (HIGHEST_HERTZ + CORNER_HERTZ) / (LOWEST_HERTZ + CORNER_HERTZ);
    return (LOWEST_HERTZ + CORNER_HERTZ) * Math.pow(range, band / (BANDS - 1.0)) - CORNER_HERTZ;
  }
}
