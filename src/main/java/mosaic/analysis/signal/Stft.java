package mosaic.analysis.signal;

import be.tarsos.dsp.util.fft.FFT;
import be.tarsos.dsp.util.fft.HannWindow;
import mosaic.audio.Pcm;

/** A short-time Fourier transform whose frame {@code n} is centred on sample {@code n * hop}. */
final class Stft {
  private final Pcm mono;
  private final int hop;
  private final FFT fft;
  private final float[] window;
  private final float[] buffer;
  private final float[] power;

  Stft(Pcm mono, int size, int hop) {
    this.mono = mono;
    this.hop = hop;
    fft = new FFT(size);
    window = new HannWindow().generateCurve(size);
    buffer = new float[size];
    power = new float[size / 2];
  }

  int frames() {
    return Math.toIntExact(mono.frames() / hop + 1);
  }

  double hertzPerBin() {
    return (double) mono.sampleRate() / buffer.length;
  }

  /** The power in each bin, in an array that the next call overwrites. */
  float[] power(int frame) {
    mono.read(0, (long) frame * hop - buffer.length / 2, buffer);
    for (int i = 0; i < buffer.length; i++) {
      buffer[i] *= window[i];
    }
    fft.forwardTransform(buffer);
    // Bin 0 stays empty: an offset is not sound.
    for (int bin = 1; bin < power.length; bin++) {
      float real = buffer[2 * bin];
      float imaginary = buffer[2 * bin + 1];
      power[bin] = real * real + imaginary * imaginary;
    }
    return power;
  }
}
