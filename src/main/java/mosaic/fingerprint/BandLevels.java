package mosaic.fingerprint;

import be.tarsos.dsp.util.fft.FFT;
import be.tarsos.dsp.util.fft.HannWindow;
import java.util.Arrays;
import mosaic.audio.Pcm;

/** The levels of a sound in some bands, at any moment. */
final class BandLevels {
  private final Pcm sound;
  private final FFT fft;
  private final float[] window;
  private final float[] buffer;

  /** The power of all bins before each, so that a band may end inside a bin. */
  private final double[] below;

  private final double[] edgeBins;

  BandLevels(Pcm sound, int windowFrames, double[] edgeHertz) {
    if (sound.channels() != 1 || sound.sampleRate() != Fingerprint.SAMPLE_RATE) {
      throw new IllegalArgumentException("fingerprints are of mono sound at their own rate");
    }
    this.sound = sound;
    fft = new FFT(windowFrames);
    window = new HannWindow().generateCurve(windowFrames);
    buffer = new float[windowFrames];
    below = new double[windowFrames / 2 + 1];
    edgeBins =
        Arrays.stream(edgeHertz).map(hz -> hz * windowFrames / sound.sampleRate() + 0.5).toArray();
  }

  /** Each band's amplitude; that of a full-scale sine is about 1. */
  float[] at(double seconds) {
    sound.read(0, Math.round(seconds * sound.sampleRate()) - buffer.length / 2, buffer);
    for (int i = 0; i < buffer.length; i++) {
      buffer[i] *= window[i];
    }
    fft.forwardTransform(buffer);
    for (int bin = 1; bin < buffer.length / 2; bin++) {
      float real = buffer[2 * bin];
      float imaginary = buffer[2 * bin + 1];
      below[bin + 1] = below[bin] + real * real + imaginary * imaginary;
    }
    float[] levels = new float[edgeBins.length - 1];
    for (int band = 0; band < levels.length; band++) {
      double power = powerBelow(edgeBins[band + 1]) - powerBelow(edgeBins[band]);
      levels[band] =
          power > 0 && Double.isFinite(power) ? (float) (Math.sqrt(power) * 4 / buffer.length) : 0;
    }
    return levels;
  }

  private double powerBelow(double bin) {
    int whole = (int) bin;
    return below[whole] + (bin - whole) * (below[whole + 1] - below[whole]);
  }
}
