package mosaic.fingerprint;

import java.util.Arrays;
import mosaic.audio.Pcm;
import mosaic.audio.spectrum.PowerSpectrum;

/** Measures band amplitudes at any time in a sound. */
final class BandLevels {
  private final PowerSpectrum spectrum;
  private final int windowFrames;
  private final double[] edgeBins;

  BandLevels(Pcm sound, int windowFrames, double[] edgeHertz) {
    if (sound.channels() != 1 || sound.sampleRate() != Fingerprint.SAMPLE_RATE) {
      throw new IllegalArgumentException("fingerprints are of mono sound at their own rate");
    }
    this.spectrum = new PowerSpectrum(sound, windowFrames);
    this.windowFrames = windowFrames;
    edgeBins =
        Arrays.stream(edgeHertz).map(hz -> hz * windowFrames / sound.sampleRate() + 0.5).toArray();
  }

  /** Each band's amplitude; that of a full-scale sine is about 1. */
  float[] at(double seconds) {
    long start = Math.round(seconds * Fingerprint.SAMPLE_RATE) - windowFrames / 2;
    double[] powers = spectrum.bands(start, edgeBins);
    float[] levels = new float[powers.length];
    for (int band = 0; band < levels.length; band++) {
      double power = powers[band];
      levels[band] =
          power > 0 && Double.isFinite(power) ? (float) (Math.sqrt(power) * 4 / windowFrames) : 0;
    }
    return levels;
  }
}
