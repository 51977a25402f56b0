package mosaic.audio.spectrum;

import be.tarsos.dsp.util.fft.HannWindow;
import java.util.Arrays;
import mosaic.audio.Samples;
import mosaic.audio.StereoBuffer;

/**
 * The short-time Fourier transform, one window at a time; the caller chooses the hop. It is not
 * thread-safe.
 */
public final class Stft {
  private final float[] window;
  private final Fft fft;

  /** Takes an analysis window whose length is a power of two. */
  public Stft(float[] window) {
    this.window = window;
    this.fft = new Fft(window.length);
  }

  /** The periodic Hann window, which overlaps to a constant. */
  public static float[] hann(int size) {
    // TarsosDSP's window is symmetric; one point more makes it periodic.
    return Arrays.copyOf(new HannWindow().generateCurve(size + 1), size);
  }

  /** Transforms the window of stereo sound that starts at a frame. */
  public void analyse(Samples sound, long startFrame, StereoSpectrum target) {
    sound.read(0, startFrame, target.re);
    sound.read(1, startFrame, target.im);
    analyse(target.re, target.im, target);
  }

  public void analyse(StereoBuffer frames, StereoSpectrum target) {
    analyse(frames.left, frames.right, target);
  }

  /** Turns a spectrum into its frames in place, unscaled: they must be divided by the size. */
  public void invert(StereoSpectrum spectrum) {
    fft.inverse(spectrum.re, spectrum.im);
  }

  private void analyse(float[] left, float[] right, StereoSpectrum target) {
    multiply(left, window, target.re);
    multiply(right, window, target.im);
    fft.forward(target.re, target.im);
  }

  private static void multiply(float[] one, float[] other, float[] product) {
    for (int i = 0; i < product.length; i++) {
      product[i] = one[i] * other[i];
    }
  }
}
