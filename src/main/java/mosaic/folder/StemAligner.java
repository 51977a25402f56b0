package mosaic.folder;

import be.tarsos.dsp.util.fft.FloatFFT;
import java.util.OptionalDouble;
import mosaic.audio.Pcm;

/**
 * Finds a stem's offset in its song, to the frame, by cross-correlation with the phase transform
 * (GCC-PHAT, Knapp and Carter). The song contains the stem's waveform, so there is one sharp peak.
 */
final class StemAligner {
  /** The first five and a half minutes are compared, at the fingerprints' rate. */
  private static final int MOST_FRAMES = 1 << 21;

  /** In standard deviations of the correlation. */
  private static final double LEAST_PEAK = 20;

  /** More than one frame at the low rate. */
  private static final int FINE_REACH = 8;

  private static final int FINE_FRAMES = 1 << 14;

  private StemAligner() {}

  /** The stem's approximate offset in the song, in seconds; empty if it is not found. */
  static OptionalDouble rough(Pcm song, Pcm stem) {
    int frames = (int) Math.min(MOST_FRAMES, Math.max(2, Math.max(song.frames(), stem.frames())));
    int size = 4 * Integer.highestOneBit(frames - 1);
    var fft = new FloatFFT(size);
    float[] product = spectrum(song, frames, size, fft);
    float[] other = spectrum(stem, frames, size, fft);
    product[0] = 0;
    product[1] = 0;
    for (int i = 2; i < size; i += 2) {
      double real = (double) product[i] * other[i] + (double) product[i + 1] * other[i + 1];
      double imaginary = (double) product[i + 1] * other[i] - (double) product[i] * other[i + 1];
      double length = Math.sqrt(real * real + imaginary * imaginary) + Double.MIN_NORMAL;
      product[i] = (float) (real / length);
      product[i + 1] = (float) (imaginary / length);
    }
    fft.realInverse(product, false);
    int peak = largest(product);
    double energy = 0;
    for (float value : product) {
      energy += (double) value * value;
    }
    return Math.abs(product[peak]) > LEAST_PEAK * Math.sqrt(energy / frames)
        ? OptionalDouble.of((double) (peak < size / 2 ? peak : peak - size) / song.sampleRate())
        : OptionalDouble.empty();
  }

  /**
   * Refines an offset to frames at the mix rate. Correlates first differences, to stress the
   * treble.
   */
  static long exact(Pcm song, Pcm stem, double roughSeconds) {
    long earliest = Math.round(roughSeconds * Pcm.MIX_RATE) - FINE_REACH;
    float[] sums = new float[2 * FINE_REACH + 1];
    for (long start = 0; start < stem.frames(); start += 4 * FINE_FRAMES) {
      for (int channel = 0; channel < 2; channel++) {
        float[] part = slopes(stem, channel, start, FINE_FRAMES);
        float[] whole = slopes(song, channel, start + earliest, FINE_FRAMES + sums.length);
        for (int lag = 0; lag < sums.length; lag++) {
          float sum = 0;
          for (int i = 0; i < FINE_FRAMES; i++) {
            sum += part[i] * whole[i + lag];
          }
          sums[lag] += sum;
        }
      }
    }
    return earliest + largest(sums);
  }

  private static float[] spectrum(Pcm sound, int frames, int size, FloatFFT fft) {
    float[] samples = new float[size];
    sound.read(0, 0, samples, 0, frames);
    fft.realForward(samples);
    return samples;
  }

  private static float[] slopes(Pcm sound, int channel, long start, int count) {
    float[] samples = new float[count + 1];
    sound.read(channel, start, samples);
    for (int i = 0; i < count; i++) {
      samples[i] -= samples[i + 1];
    }
    return samples;
  }

  /** By magnitude, since a stem's polarity may be inverted. */
  private static int largest(float[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = Math.abs(values[i]) > Math.abs(values[best]) ? i : best;
    }
    return best;
  }
}
