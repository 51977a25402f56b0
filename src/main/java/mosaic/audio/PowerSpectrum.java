package mosaic.audio;

import be.tarsos.dsp.util.fft.FFT;
import be.tarsos.dsp.util.fft.HannWindow;
import java.util.Arrays;

/**
 * The power of mono sound at each frequency, through a Hann window at any place. It is for one
 * thread at a time. Bin 0 stays empty: an offset is not sound.
 */
public final class PowerSpectrum {
  private final Pcm mono;
  private final FFT fft;
  private final float[] window;
  private final float[] buffer;
  private final float[] power;

  /** The power of all bins before each, so that a band may end inside a bin. */
  private final double[] below;

  /** A window that is no power of two long is padded to the next. */
  public PowerSpectrum(Pcm mono, int windowFrames) {
    this.mono = mono;
    buffer = new float[2 * Integer.highestOneBit(windowFrames - 1)];
    window = Arrays.copyOf(new HannWindow().generateCurve(windowFrames), buffer.length);
    fft = new FFT(buffer.length);
    power = new float[buffer.length / 2];
    below = new double[power.length + 1];
  }

  public double hertzPerBin() {
    return (double) mono.sampleRate() / buffer.length;
  }

  /** The power in each bin of the window from a frame on, in an array that the next call reuses. */
  public float[] bins(long startFrame) {
    transform(startFrame);
    for (int bin = 1; bin < power.length; bin++) {
      float real = buffer[2 * bin];
      float imaginary = buffer[2 * bin + 1];
      power[bin] = real * real + imaginary * imaginary;
    }
    return power;
  }

  /**
   * The power in each band of the window from a frame on.
   *
   * @param edges of the bands, in bins, of which bin {@code k} reaches from k to k + 1
   */
  public double[] bands(long startFrame, double[] edges) {
    transform(startFrame);
    for (int bin = 1; bin < power.length; bin++) {
      float real = buffer[2 * bin];
      float imaginary = buffer[2 * bin + 1];
      below[bin + 1] = below[bin] + real * real + imaginary * imaginary;
    }
    double[] bands = new double[edges.length - 1];
    for (int band = 0; band < bands.length; band++) {
      bands[band] = powerBelow(edges[band + 1]) - powerBelow(edges[band]);
    }
    return bands;
  }

  private void transform(long startFrame) {
    mono.read(0, startFrame, buffer);
    for (int i = 0; i < buffer.length; i++) {
      buffer[i] *= window[i];
    }
    fft.forwardTransform(buffer);
  }

  private double powerBelow(double bin) {
    int whole = (int) bin;
    return below[whole] + (bin - whole) * (below[whole + 1] - below[whole]);
  }
}
