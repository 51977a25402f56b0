package mosaic.analysis.signal;

import mosaic.audio.Pcm;
import mosaic.audio.PowerSpectrum;

/** A short-time Fourier transform whose frame {@code n} is centred on sample {@code n * hop}. */
final class MonoStft {
  private final PowerSpectrum spectrum;
  private final int size;
  private final int hop;
  private final int frames;

  MonoStft(Pcm mono, int size, int hop) {
    this.spectrum = new PowerSpectrum(mono, size);
    this.size = size;
    this.hop = hop;
    this.frames = Math.toIntExact(mono.frames() / hop + 1);
  }

  int frames() {
    return frames;
  }

  double hertzPerBin() {
    return spectrum.hertzPerBin();
  }

  /** The power in each bin, in an array that the next call overwrites. */
  float[] power(int frame) {
    return spectrum.bins((long) frame * hop - size / 2);
  }
}
