package mosaic.audio.spectrum;

import be.tarsos.dsp.util.fft.HannWindow;
import java.util.Arrays;
import mosaic.audio.Pcm;

/**
 * The power spectrum of mono sound, through a Hann window at any frame. Bin 0 stays empty, so a DC
 * offset is ignored. It is not thread-safe.
 */
public final class PowerSpectrum {
  private final Pcm mono;
  private final int windowFrames;
  private final Fft fft;
  private final float[] window;
  private final float[] samples;
  private final float[] re;
  private final float[] im;
  private final float[] cos;
  private final float[] sin;
  private final float[] power;

  /** The running sum of the power, so that a band may end inside a bin. */
  private final double[] below;

  /** A window that is no power of two long is padded with zeros to the next. */
  public PowerSpectrum(Pcm mono, int windowFrames) {
    int bins = Integer.highestOneBit(windowFrames - 1);
    this.mono = mono;
    this.windowFrames = windowFrames;
    fft = new Fft(bins);
    window = Arrays.copyOf(new HannWindow().generateCurve(windowFrames), 2 * bins);
    samples = new float[2 * bins];
    re = new float[bins];
    im = new float[bins];
    cos = new float[bins];
    sin = new float[bins];
    power = new float[bins];
    below = new double[bins + 1];
    for (int bin = 0; bin < bins; bin++) {
      cos[bin] = (float) Math.cos(Math.PI * bin / bins);
      sin[bin] = (float) Math.sin(Math.PI * bin / bins);
    }
  }

  public double hertzPerBin() {
    return (double) mono.sampleRate() / samples.length;
  }

  /** As {@link #bins}, for the window that is centred on a frame. */
  public float[] binsAround(long centreFrame) {
    return bins(centreFrame - windowFrames / 2);
  }

  /** The power in each bin of the window from a frame on, in an array that the next call reuses. */
  public float[] bins(long startFrame) {
    // Real sound needs half the transform: even samples are the real part, odd ones the imaginary.
    mono.read(0, startFrame, samples);
    for (int i = 0; i < re.length; i++) {
      re[i] = samples[2 * i] * window[2 * i];
      im[i] = samples[2 * i + 1] * window[2 * i + 1];
    }
    fft.forward(re, im);
    for (int bin = 1; bin <= power.length / 2; bin++) {
      int mirror = power.length - bin;
      float evenRe = re[bin] + re[mirror];
      float evenIm = im[bin] - im[mirror];
      float oddRe = cos[bin] * (im[bin] + im[mirror]) + sin[bin] * (re[mirror] - re[bin]);
      float oddIm = cos[bin] * (re[mirror] - re[bin]) - sin[bin] * (im[bin] + im[mirror]);
      power[bin] = square(evenRe + oddRe, evenIm + oddIm) / 4;
      power[mirror] = square(evenRe - oddRe, evenIm - oddIm) / 4;
    }
    return power;
  }

  /**
   * The power in each band of the window from a frame on.
   *
   * @param edges of the bands, in bins, of which bin {@code k} reaches from k to k + 1
   */
  public double[] bands(long startFrame, double[] edges) {
    bins(startFrame);
    for (int bin = 1; bin < power.length; bin++) {
      below[bin + 1] = below[bin] + power[bin];
    }
    double[] bands = new double[edges.length - 1];
    for (int band = 0; band < bands.length; band++) {
      bands[band] = powerBelow(edges[band + 1]) - powerBelow(edges[band]);
    }
    return bands;
  }

  private double powerBelow(double bin) {
    int whole = (int) bin;
    return below[whole] + (bin - whole) * (below[whole + 1] - below[whole]);
  }

  private static float square(float re, float im) {
    return re * re + im * im;
  }
}
