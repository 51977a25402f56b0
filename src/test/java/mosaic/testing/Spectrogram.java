package mosaic.testing;

import static mosaic.audio.Pcm.MIX_RATE;

import be.tarsos.dsp.util.fft.FloatFFT;
import java.util.stream.DoubleStream;

/** A power spectrogram, computed independently of the engine's transform. */
public final class Spectrogram {
  private final float[] sound;
  private final int size;
  private final FloatFFT fft;

  public Spectrogram(float[] sound, int size) {
    this.sound = sound;
    this.size = size;
    this.fft = new FloatFFT(size);
  }

  /** The power between each edge and the next, in the Hann window around a moment. */
  public double[] bands(double seconds, double[] edgesHertz) {
    float[] window = new float[size];
    int start = (int) Math.round(seconds * MIX_RATE) - size / 2;
    for (int i = Math.max(0, -start); i < size && start + i < sound.length; i++) {
      window[i] = (float) (sound[start + i] * (0.5 - 0.5 * Math.cos(2 * Math.PI * i / size)));
    }
    fft.realForward(window);
    double[] bands = new double[edgesHertz.length - 1];
    for (int band = 0; band < bands.length; band++) {
      double low = edgesHertz[band] * size / MIX_RATE;
      double high = edgesHertz[band + 1] * size / MIX_RATE;
      for (int bin = (int) Math.max(1, Math.round(low));
          bin < Math.min(high + 0.5, size / 2.0);
          bin++) {
        double share = Math.min(high, bin + 0.5) - Math.max(low, bin - 0.5);
        bands[band] +=
            share * (window[2 * bin] * window[2 * bin] + window[2 * bin + 1] * window[2 * bin + 1]);
      }
    }
    return bands;
  }

  /** Band edges that are a fixed number of semitones apart. */
  public static double[] edges(double lowestHertz, double highestHertz, double semitones) {
    return DoubleStream.iterate(
            lowestHertz,
            hertz -> hertz <= highestHertz,
            hertz -> hertz * Math.pow(2, semitones / 12))
        .toArray();
  }
}
