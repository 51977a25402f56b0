package mosaic.audio.spectrum;

import be.tarsos.dsp.util.fft.HannWindow;
import java.util.Arrays;
import mosaic.audio.StereoBuffer;

/** Takes spectra of sound, and overlaps spectra into sound again. */
public final class Stft {
  public static final int HOP = 1024;

  /** Half the analysis window: long analysis parts the notes, short synthesis smears less. */
  public static final int OUTPUT_FRAMES = StereoSpectrum.SIZE / 2;

  private static final int OUTPUT_START = (StereoSpectrum.SIZE - OUTPUT_FRAMES) / 2;
  private static final float[] ANALYSIS = hann(StereoSpectrum.SIZE);
  private static final float[] SYNTHESIS = synthesisWindow();

  private final Fft fft = new Fft();
  private final StereoBuffer overlap = new StereoBuffer(OUTPUT_FRAMES);

  public void analyse(StereoBuffer window, StereoSpectrum target) {
    multiply(window.left, ANALYSIS, target.re);
    multiply(window.right, ANALYSIS, target.im);
    fft.forward(target.re, target.im);
  }

  /**
   * Overlaps one more spectrum, which is used up, and writes the hop that it completes: the one
   * that starts half of {@link #OUTPUT_FRAMES} before the spectrum's centre.
   */
  public void synthesise(StereoSpectrum spectrum, StereoBuffer hop) {
    invert(spectrum);
    for (int i = 0; i < OUTPUT_FRAMES; i++) {
      overlap.left[i] += spectrum.re[OUTPUT_START + i] * SYNTHESIS[i];
      overlap.right[i] += spectrum.im[OUTPUT_START + i] * SYNTHESIS[i];
    }
    System.arraycopy(overlap.left, 0, hop.left, 0, HOP);
    System.arraycopy(overlap.right, 0, hop.right, 0, HOP);
    overlap.advance(HOP);
  }

  /** Turns a spectrum into its window's frames, {@link StereoSpectrum#SIZE} times too large. */
  public void invert(StereoSpectrum spectrum) {
    fft.inverse(spectrum.re, spectrum.im);
  }

  public static float[] hann(int size) {
    // TarsosDSP's window is symmetric; one point more makes it periodic, as overlapping needs.
    return Arrays.copyOf(new HannWindow().generateCurve(size + 1), size);
  }

  private static void multiply(float[] one, float[] other, float[] product) {
    for (int i = 0; i < product.length; i++) {
      product[i] = one[i] * other[i];
    }
  }

  /** Scaled so that the two windows' product overlaps to one, after an unscaled inverse FFT. */
  private static float[] synthesisWindow() {
    float[] window = hann(OUTPUT_FRAMES);
    float[] sums = new float[HOP];
    for (int i = 0; i < OUTPUT_FRAMES; i++) {
      sums[i % HOP] += window[i] * ANALYSIS[OUTPUT_START + i];
    }
    for (int i = 0; i < OUTPUT_FRAMES; i++) {
      window[i] /= sums[i % HOP] * StereoSpectrum.SIZE;
    }
    return window;
  }
}
