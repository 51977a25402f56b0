package mosaic.audio;

import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * How loud a song is.
 *
 * @param lufs its integrated loudness by ITU-R BS.1770-4, or {@link #SILENT}
 * @param peak in decibels of full scale: what all but the loudest hundredth of it stays under
 */
public record SongLevel(double lufs, double peak) {
  /** The standard's absolute gate. */
  public static final double SILENT = -70;

  private static final double RELATIVE_GATE_DB = -10;

  /** Makes a 997 Hz tone read as loud as it is, after the K-weighting has raised it. */
  private static final double OFFSET_DB = -0.691;

  /** Blocks of 400 ms, one every 100 ms. */
  private static final int STEP_FRAMES = Pcm.MIX_RATE / 10;

  private static final int STEPS_PER_BLOCK = 4;
  private static final double PEAK_QUANTILE = 0.99;

  /** Measures stereo sound at {@link Pcm#MIX_RATE}. */
  public static SongLevel of(Samples sound) {
    // The analogue prototypes of the two filters that the standard gives for 48 kHz.
    var head =
        new Biquad(1681.974450955533, 0.7071752369554196, 1, 1.258720930232562, 1.584864701130855);
    var lowCut = new Biquad(38.13547087602444, 0.5003270373238773, 0, 0, 1.004994898714688);
    float[] left = new float[STEP_FRAMES];
    float[] right = new float[STEP_FRAMES];
    double[] powers = new double[(int) Math.max(STEPS_PER_BLOCK, sound.frames() / STEP_FRAMES)];
    double[] peaks = new double[powers.length];
    for (int step = 0; step < powers.length; step++) {
      sound.read(0, (long) step * STEP_FRAMES, left);
      sound.read(1, (long) step * STEP_FRAMES, right);
      peaks[step] = Math.max(peakOf(left), peakOf(right));
      head.filter(left, right);
      lowCut.filter(left, right);
      powers[step] = meanPower(left, right);
    }
    Arrays.sort(peaks);
    double peak = peaks[(int) (PEAK_QUANTILE * peaks.length)];
    return new SongLevel(gated(powers), Math.max(SILENT, 20 * Math.log10(peak)));
  }

  /** The largest magnitude among some samples. */
  public static float peakOf(float[] samples) {
    // Positive floats are in the order of their bits, and integers are compared faster.
    int peak = 0;
    for (float sample : samples) {
      peak = Math.max(peak, Float.floatToRawIntBits(sample) & Integer.MAX_VALUE);
    }
    return Float.intBitsToFloat(peak);
  }

  private static double meanPower(float[] left, float[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * left[i] + right[i] * right[i];
    }
    return sum / left.length;
  }

  private static double gated(double[] steps) {
    double[] blocks = new double[steps.length - STEPS_PER_BLOCK + 1];
    for (int i = 0; i < blocks.length * STEPS_PER_BLOCK; i++) {
      int block = i / STEPS_PER_BLOCK;
      blocks[block] += steps[block + i % STEPS_PER_BLOCK] / STEPS_PER_BLOCK;
    }
    double ungated = loudnessAbove(SILENT, blocks);
    return loudnessAbove(Math.max(SILENT, ungated + RELATIVE_GATE_DB), blocks);
  }

  private static double loudnessAbove(double gate, double[] blocks) {
    double least = Math.pow(10, (gate - OFFSET_DB) / 10);
    OptionalDouble mean = Arrays.stream(blocks).filter(power -> power > least).average();
    return mean.isPresent() ? OFFSET_DB + 10 * Math.log10(mean.getAsDouble()) : SILENT;
  }
}
