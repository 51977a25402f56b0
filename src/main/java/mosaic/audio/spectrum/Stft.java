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
    transform(target);
  }

  public void analyse(StereoBuffer sound, int startFrame, StereoSpectrum target) {
    System.arraycopy(sound.left, startFrame, target.re, 0, window.length);
    System.arraycopy(sound.right, startFrame, target.im, 0, window.length);
    transform(target);
  }

  /**
   * Inverts a spectrum, which is overwritten, and adds it through the window to {@code sound} from
   * a frame on. What falls outside the buffer is dropped.
   */
  public void overlapAdd(StereoSpectrum spectrum, float gain, StereoBuffer sound, int startFrame) {
    invert(spectrum);
    int end = Math.min(window.length, sound.frames() - startFrame);
    for (int i = Math.max(0, -startFrame); i < end; i++) {
      sound.left[startFrame + i] += spectrum.re[i] * window[i] * gain;
      sound.right[startFrame + i] += spectrum.im[i] * window[i] * gain;
    }
  }

  /** Turns a spectrum into its frames in place, unscaled: they must be divided by the size. */
  public void invert(StereoSpectrum spectrum) {
    fft.inverse(spectrum.re, spectrum.im);
  }

  private void transform(StereoSpectrum frames) {
    applyWindow(frames.re);
    applyWindow(frames.im);
    fft.forward(frames.re, frames.im);
  }

  private void applyWindow(float[] samples) {
    for (int i = 0; i < samples.length; i++) {
      samples[i] *= window[i];
    }
  }
}
