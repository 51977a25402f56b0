package mosaic.analysis.rhythm;

import be.tarsos.dsp.AudioEvent;
import be.tarsos.dsp.filters.HighPass;
import be.tarsos.dsp.io.TarsosDSPAudioFormat;
import java.util.Arrays;
import java.util.OptionalDouble;
import mosaic.analysis.signal.Series;
import mosaic.audio.Pcm;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;

/**
 * Finds where the hits start around a grid, more finely than a spectrogram can. It lays the sound
 * around many beats on top of each other, and looks for the steepest rise of their common envelope.
 */
public final class AttackAligner {
  /** Leaves the click of a hit, and takes out the bass, whose waves would look like rises. */
  private static final float LOWEST_HERTZ = 1_000;

  /** About 0.7 ms. */
  private static final int BLOCK_SAMPLES = 16;

  /** The network is seldom off by more than these 25 ms. */
  private static final int SEARCH_BLOCKS = 34;

  /** Decoders differ by up to two MP3 frames, which are 52 ms. These are 58 ms. */
  private static final int DECODER_SEARCH_BLOCKS = 80;

  /** A rise compares this many blocks before and after. */
  private static final int RISE_BLOCKS = 5;

  /** Time for the filter to forget the beat before. */
  private static final int SETTLING_BLOCKS = 4;

  /** A smaller rise, as a share of the mean level, is a swell or a strum, with no one start. */
  private static final double LEAST_RISE = 0.2;

  private static final int ENOUGH_BEATS = 400;

  private AttackAligner() {}

  /** Moves a steady grid as a whole onto the start of its hits, if they are sharp. */
  static double[] align(double[] beats, Pcm mono) {
    double lag = lag(mono, beats, SEARCH_BLOCKS).orElse(0);
    return Arrays.stream(beats).map(time -> time + lag).toArray();
  }

  /**
   * How many seconds later than another program's grid a song's hits start; empty if they are not
   * sharp enough to tell.
   *
   * @param mono at the analyser's rate
   */
  public static OptionalDouble offsetOf(BeatGrid grid, Pcm mono) {
    double[] beats = grid.beats().stream().mapToDouble(Beat::time).toArray();
    return lag(mono, beats, DECODER_SEARCH_BLOCKS);
  }

  private static OptionalDouble lag(Pcm mono, double[] beats, int reach) {
    int centre = SETTLING_BLOCKS + RISE_BLOCKS + reach;
    float[] envelope = envelope(mono, beats, centre);
    float[] rises = new float[2 * reach + 1];
    for (int i = 0; i < rises.length; i++) {
      int block = centre - reach + i;
      rises[i] =
          Series.mean(envelope, block, block + RISE_BLOCKS)
              - Series.mean(envelope, block - RISE_BLOCKS, block);
    }
    int steepest = Series.argMax(rises);
    boolean sharp =
        rises[steepest] > LEAST_RISE * Series.mean(envelope, SETTLING_BLOCKS, envelope.length);
    return sharp
        ? OptionalDouble.of((double) (steepest - reach) * BLOCK_SAMPLES / mono.sampleRate())
        : OptionalDouble.empty();
  }

  /** The summed level of the blocks around the beats, which fall on block {@code centre}. */
  private static float[] envelope(Pcm mono, double[] beats, int centre) {
    float[] envelope = new float[2 * centre];
    float[] samples = new float[envelope.length * BLOCK_SAMPLES];
    var filter = new HighPass(LOWEST_HERTZ, mono.sampleRate());
    var event = new AudioEvent(new TarsosDSPAudioFormat(mono.sampleRate(), 16, 1, true, false));
    event.setFloatBuffer(samples);
    // An odd stride visits the backbeats as well.
    for (int beat = 0; beat < beats.length; beat += (beats.length / ENOUGH_BEATS) | 1) {
      long onBeat = Math.round(beats[beat] * mono.sampleRate());
      mono.read(0, onBeat - (long) centre * BLOCK_SAMPLES, samples);
      filter.process(event);
      for (int i = 0; i < samples.length; i++) {
        envelope[i / BLOCK_SAMPLES] += Math.abs(samples[i]);
      }
    }
    return envelope;
  }
}
