package mosaic.analysis.signal;

import java.util.Arrays;
import java.util.Optional;
import mosaic.audio.Pcm;
import mosaic.music.Span;

/** A song's level over time, which shows where its sound starts and ends, and how. */
public final class LoudnessCurve {
  private static final int BLOCKS_PER_SECOND = 50;

  /** Under the last bit of 16-bit audio, in dB of full scale. */
  private static final double SILENCE_DB = -96;

  /** What is this far under the loud parts is the hiss of the tape or the room. */
  private static final double AUDIBLE_RANGE_DB = 50;

  private static final double LOUD_QUANTILE = 0.9;

  /** A fade is over when the peak level gains less than this in the next few seconds. */
  private static final double LEVEL_DB = 1;

  private static final int LOOK_AHEAD_BLOCKS = 3 * BLOCKS_PER_SECOND;
  private static final int SHORTEST_FADE_BLOCKS = 2 * BLOCKS_PER_SECOND;

  /** The quiet end of a fade, an eighth of it, stays at least this far under its loud end. */
  private static final double FADE_DEPTH_DB = 12;

  /** A greater step in the loud half is an instrument coming in, not a fader moving. */
  private static final double LARGEST_STEP_DB = 6;

  /** Half a second to either side evens out the beats. */
  private static final int SMOOTHING_BLOCKS = BLOCKS_PER_SECOND / 2;

  private final float[] powers;
  private final double seconds;

  /** The first audible block and the one after the last; equal in silence. */
  private final int first;

  private final int end;

  public LoudnessCurve(Pcm mono) {
    seconds = mono.seconds();
    float[] block = new float[mono.sampleRate() / BLOCKS_PER_SECOND];
    powers = new float[(int) (mono.frames() / block.length + 1)];
    double[] decibels = new double[powers.length];
    for (int i = 0; i < decibels.length; i++) {
      mono.read(0, (long) i * block.length, block);
      powers[i] = (float) variance(block);
      decibels[i] = decibels(powers[i]);
    }
    double[] sounding = Arrays.stream(decibels).filter(level -> level > SILENCE_DB).toArray();
    double loud = sounding.length == 0 ? SILENCE_DB : Series.quantile(sounding, LOUD_QUANTILE);
    double threshold = Math.max(SILENCE_DB, loud - AUDIBLE_RANGE_DB);
    int from = 0;
    int to = decibels.length;
    while (from < to && decibels[from] <= threshold) {
      from++;
    }
    while (from < to && decibels[to - 1] <= threshold) {
      to--;
    }
    first = from;
    end = to;
  }

  /** From the first sound to the last. */
  public Optional<Span> audible() {
    return first < end ? Optional.of(span(first, end)) : Optional.empty();
  }

  public Optional<Span> fadeIn() {
    return fadeBlocks(first, 1).map(blocks -> span(first, first + blocks));
  }

  public Optional<Span> fadeOut() {
    return fadeBlocks(end - 1, -1).map(blocks -> span(end - blocks, end));
  }

  /** For how long the peak level keeps rising gently, on the way in from one end of the sound. */
  private Optional<Integer> fadeBlocks(int edge, int direction) {
    double[] peaks = new double[end - first];
    for (int i = 0; i < peaks.length; i++) {
      int block = edge + direction * i;
      int from = Math.max(first, block - SMOOTHING_BLOCKS);
      int to = Math.min(end, block + SMOOTHING_BLOCKS);
      double level = decibels(Series.mean(powers, from, to));
      peaks[i] = Math.max(level, i > 0 ? peaks[i - 1] : SILENCE_DB);
    }
    int length = 0;
    while (length + LOOK_AHEAD_BLOCKS < peaks.length
        && peaks[length + LOOK_AHEAD_BLOCKS] - peaks[length] > LEVEL_DB) {
      length++;
    }
    boolean fades =
        length >= SHORTEST_FADE_BLOCKS && peaks[length] - peaks[length / 8] >= FADE_DEPTH_DB;
    for (int i = length / 2; fades && i < length; i++) {
      fades = peaks[i] - peaks[i - SMOOTHING_BLOCKS] <= LARGEST_STEP_DB;
    }
    return fades ? Optional.of(length) : Optional.empty();
  }

  private Span span(int fromBlock, int toBlock) {
    return new Span(
        Math.min(seconds, (double) fromBlock / BLOCKS_PER_SECOND),
        Math.min(seconds, (double) toBlock / BLOCKS_PER_SECOND));
  }

  private static double decibels(float power) {
    return 10 * Math.log10(power + Float.MIN_NORMAL);
  }

  /** The power of a block, without that of any offset. */
  private static double variance(float[] block) {
    double sum = 0;
    double squares = 0;
    for (double sample : block) {
      sum += sample;
      squares += sample * sample;
    }
    double variance = (squares - sum * sum / block.length) / block.length;
    return variance > 0 ? variance : 0;
  }
}
