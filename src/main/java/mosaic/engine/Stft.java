package mosaic.engine;

import be.tarsos.dsp.util.fft.FFT;
import be.tarsos.dsp.util.fft.FloatFFT;
import be.tarsos.dsp.util.fft.HannWindow;
import java.util.Arrays;

/** Takes spectra of sound, and overlaps spectra into sound again. */
final class Stft {
  static final int HOP = 512;

  /** Half the analysis window: long analysis parts the notes, short synthesis smears less. */
  static final int OUTPUT_FRAMES = Spectrum.SIZE / 2;

  private static final int OUTPUT_START = (Spectrum.SIZE - OUTPUT_FRAMES) / 2;
  private static final float[] ANALYSIS = hann(Spectrum.SIZE);
  private static final float[] SYNTHESIS = synthesisWindow();

  /** For a power of two the transform only reads its tables, so all voices can share it. */
  private static final FloatFFT FFT = new FloatFFT(Spectrum.SIZE);

  private final Stereo overlap = new Stereo(OUTPUT_FRAMES);

  static void analyse(Stereo window, Spectrum target) {
    for (int i = 0; i < Spectrum.SIZE; i++) {
      target.data[2 * i] = window.left[i] * ANALYSIS[i];
      target.data[2 * i + 1] = window.right[i] * ANALYSIS[i];
    }
    FFT.complexForward(target.data);
  }

  /**
   * Overlaps one more spectrum, which is used up, and writes the hop that it completes: the one
   * that starts half of {@link #OUTPUT_FRAMES} before the spectrum's centre.
   */
  void synthesise(Spectrum spectrum, Stereo hop) {
    invert(spectrum);
    for (int i = 0; i < OUTPUT_FRAMES; i++) {
      overlap.left[i] += spectrum.data[2 * (OUTPUT_START + i)] * SYNTHESIS[i];
      overlap.right[i] += spectrum.data[2 * (OUTPUT_START + i) + 1] * SYNTHESIS[i];
    }
    System.arraycopy(overlap.left, 0, hop.left, 0, HOP);
    System.arraycopy(overlap.right, 0, hop.right, 0, HOP);
    overlap.advance(HOP);
  }

  /** Turns a spectrum into its window's frames, {@link Spectrum#SIZE} times too large. */
  static void invert(Spectrum spectrum) {
    FFT.complexInverse(spectrum.data, false);
  }

  static float[] hann(int size) {
    // TarsosDSP's window is symmetric; one point more makes it periodic, as overlapping needs.
    return Arrays.copyOf(new HannWindow().generateCurve(size + 1), size);
  }

  /** Scaled so that the two windows' product overlaps to one, after an unscaled inverse FFT. */
  private static float[] synthesisWindow() {
    float[] window = hann(OUTPUT_FRAMES);
    float[] sums = new float[HOP];
    for (int i = 0; i < OUTPUT_FRAMES; i++) {
      sums[i % HOP] += window[i] * ANALYSIS[OUTPUT_START + i];
    }
    for (int i = 0; i < OUTPUT_FRAMES; i++) {
      window[i] /= sums[i % HOP] * Spectrum.SIZE;
    }
    return window;
  }
}
