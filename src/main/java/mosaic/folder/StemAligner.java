package mosaic.folder;

import java.util.OptionalDouble;
import mosaic.audio.Pcm;
import mosaic.audio.spectrum.Fft;

/**
 * Finds a stem's offset in its song, to the frame, by cross-correlation with the phase transform
 * (GCC-PHAT, Knapp and Carter). The song contains the stem's waveform, so there is one sharp peak.
 */
final class StemAligner {
  /** Longer sound is wrapped round to this many frames, which leaves the delay ambiguous. */
  private static final int MOST_FRAMES = 1 << 19;

  /** In standard deviations of the correlation. */
  private static final double LEAST_PEAK = 20;

  /** More than one frame at the low rate. */
  static final int FINE_REACH = 8;

  private static final int FINE_FRAMES = 1 << 14;

  private StemAligner() {}

  /** The stem's approximate offset in the song, in seconds; empty if it is not found. */
  static OptionalDouble rough(Pcm song, Pcm stem) {
    int frames = (int) Math.min(MOST_FRAMES, Math.max(2, Math.max(song.frames(), stem.frames())));
    int size = Math.min(MOST_FRAMES, 4 * Integer.highestOneBit(frames - 1));
    float[] correlation = whitenedCorrelation(wrapped(song, size), wrapped(stem, size));
    int peak = largest(correlation);
    // The whitened spectrum has a magnitude of one, so the energy is the size squared.
    if (Math.abs(correlation[peak]) <= LEAST_PEAK * size / Math.sqrt(frames)) {
      return OptionalDouble.empty();
    }
    long earliest = peak - (stem.frames() + peak) / size * size;
    float[] sums = new float[(int) ((song.frames() - earliest) / size) + 1];
    for (int i = 0; i < sums.length; i++) {
      sums[i] = correlate(song, stem, earliest + (long) i * size, 1, 1)[0];
    }
    return OptionalDouble.of((earliest + (double) largest(sums) * size) / song.sampleRate());
  }

  /**
   * Refines an offset to frames at the mix rate. Correlates first differences, to stress the
   * treble.
   */
  static long exact(Pcm song, Pcm stem, double roughSeconds) {
    long earliest = Math.round(roughSeconds * Pcm.MIX_RATE) - FINE_REACH;
    return earliest + largest(correlate(song, stem, earliest, 2 * FINE_REACH + 1, 4));
  }

  /** The correlation of the slopes at consecutive delays, over one in every few stretches. */
  private static float[] correlate(Pcm song, Pcm stem, long earliest, int delays, int every) {
    float[] sums = new float[delays];
    for (long start = 0; start < stem.frames(); start += (long) every * FINE_FRAMES) {
      for (int channel = 0; channel < stem.channels(); channel++) {
        float[] part = slopes(stem, channel, start, FINE_FRAMES);
        float[] whole = slopes(song, channel, start + earliest, FINE_FRAMES + delays);
        for (int delay = 0; delay < delays; delay++) {
          float sum = 0;
          for (int i = 0; i < FINE_FRAMES; i++) {
            sum += part[i] * whole[i + delay];
          }
          sums[delay] += sum;
        }
      }
    }
    return sums;
  }

  /** The circular cross-correlation with all frequencies weighted alike. It overwrites both. */
  private static float[] whitenedCorrelation(float[] song, float[] stem) {
    var fft = new Fft(song.length);
    float[] songIm = new float[song.length];
    float[] stemIm = new float[song.length];
    fft.forward(song, songIm);
    fft.forward(stem, stemIm);
    for (int bin = 0; bin < song.length; bin++) {
      double re = (double) song[bin] * stem[bin] + (double) songIm[bin] * stemIm[bin];
      double im = (double) songIm[bin] * stem[bin] - (double) song[bin] * stemIm[bin];
      double magnitude = Math.sqrt(re * re + im * im) + Double.MIN_NORMAL;
      song[bin] = (float) (re / magnitude);
      songIm[bin] = (float) (im / magnitude);
    }
    fft.inverse(song, songIm);
    return song;
  }

  private static float[] wrapped(Pcm mono, int size) {
    float[] sum = new float[size];
    float[] samples = new float[size];
    for (long start = 0; start < mono.frames(); start += size) {
      mono.read(0, start, samples);
      for (int i = 0; i < size; i++) {
        sum[i] += samples[i];
      }
    }
    return sum;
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
