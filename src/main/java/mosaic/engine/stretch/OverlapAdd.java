package mosaic.engine.stretch;

import static mosaic.audio.spectrum.StereoSpectrum.SIZE;

import mosaic.audio.StereoBuffer;
import mosaic.audio.spectrum.StereoSpectrum;
import mosaic.audio.spectrum.Stft;

/** The phase vocoder's synthesis: overlaps one spectrum for each hop into sound. */
final class OverlapAdd {
  static final int HOP = 1024;
  static final float[] ANALYSIS_WINDOW = Stft.hann(SIZE);

  /** Half the analysis window: long analysis resolves the notes, short synthesis smears less. */
  static final int OUTPUT_FRAMES = SIZE / 2;

  private static final int OUTPUT_START = (SIZE - OUTPUT_FRAMES) / 2;
  private static final float[] SYNTHESIS_WINDOW = synthesisWindow();

  private final Stft stft = new Stft(ANALYSIS_WINDOW);
  private final StereoBuffer overlap = new StereoBuffer(OUTPUT_FRAMES);

  /**
   * Adds a spectrum, which is overwritten, and writes the hop that it completes: the one that
   * starts half of {@link #OUTPUT_FRAMES} before the spectrum's centre.
   */
  void add(StereoSpectrum spectrum, StereoBuffer hop) {
    stft.invert(spectrum);
    for (int i = 0; i < OUTPUT_FRAMES; i++) {
      overlap.left[i] += spectrum.re[OUTPUT_START + i] * SYNTHESIS_WINDOW[i];
      overlap.right[i] += spectrum.im[OUTPUT_START + i] * SYNTHESIS_WINDOW[i];
    }
    System.arraycopy(overlap.left, 0, hop.left, 0, HOP);
    System.arraycopy(overlap.right, 0, hop.right, 0, HOP);
    overlap.advance(HOP);
  }

  /** Scaled so that the two windows' product overlaps to one, after an unscaled inverse FFT. */
  private static float[] synthesisWindow() {
    float[] window = Stft.hann(OUTPUT_FRAMES);
    float[] sums = new float[HOP];
    for (int i = 0; i < OUTPUT_FRAMES; i++) {
      sums[i % HOP] += window[i] * ANALYSIS_WINDOW[OUTPUT_START + i];
    }
    for (int i = 0; i < OUTPUT_FRAMES; i++) {
      window[i] /= sums[i % HOP] * SIZE;
    }
    return window;
  }
}
