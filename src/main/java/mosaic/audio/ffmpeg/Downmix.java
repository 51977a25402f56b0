package mosaic.audio.ffmpeg;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Mixes channels down to one or two, for a file of which FFmpeg's own down-mix would lose or cancel
 * sound, or pass an offset on.
 */
final class Downmix {
  private final int inputs;
  private final int outputs;
  private final int rate;
  private final double[][] gains;
  private final double[][] offsets;
  private final BitSet cancelledSeconds;
  private final boolean inverts;
  private final boolean needed;
  private long frame;

  /** {@code rate} is that of the samples which {@link #apply} is given. */
  Downmix(Speakers speakers, ChannelSurvey survey, int outputs, int rate) {
    this.inputs = speakers.count();
    this.outputs = outputs;
    this.rate = rate;
    int[] polarities = survey.polarities();
    this.inverts = IntStream.of(polarities).anyMatch(sign -> sign < 0);
    // In stereo such a passage is heard, and may be meant.
    this.cancelledSeconds = outputs == 1 ? survey.cancelledSeconds(polarities) : new BitSet();
    this.offsets = IntStream.range(0, inputs).mapToObj(survey::offsets).toArray(double[][]::new);
    this.gains = gains(speakers, survey, polarities, outputs);
    this.needed =
        inverts
            || !cancelledSeconds.isEmpty()
            || !speakers.isUsual()
            || IntStream.range(0, inputs)
                .anyMatch(
                    it -> offsets[it].length > 0 || (survey.hasSound(it) && !speakers.isMixed(it)));
  }

  /** False if FFmpeg's own down-mix is right. */
  boolean isNeeded() {
    return needed;
  }

  boolean invertsAChannel() {
    return inverts;
  }

  /** Mixes the next interleaved samples. */
  float[] apply(float[] samples) {
    float[] mixed = new float[samples.length / inputs * outputs];
    for (int i = 0; i < samples.length / inputs; i++) {
      double time = (double) frame++ / rate;
      for (int channel = 0; channel < inputs; channel++) {
        double sample = samples[i * inputs + channel] - offsetAt(offsets[channel], time);
        double sign = channel == 1 && cancelledSeconds.get((int) time) ? -1 : 1;
        for (int side = 0; side < outputs; side++) {
          mixed[i * outputs + side] += (float) (sign * gains[side][channel] * sample);
        }
      }
    }
    return mixed;
  }

  /** Interpolates between the middles of the seconds. */
  private static double offsetAt(double[] bySecond, double time) {
    if (bySecond.length == 0) {
      return 0;
    }
    double place = Math.max(0, Math.min(bySecond.length - 1, time - 0.5));
    int before = (int) place;
    int after = Math.min(before + 1, bySecond.length - 1);
    return bySecond[before] + (place - before) * (bySecond[after] - bySecond[before]);
  }

  /** Scaled so that the channels with sound stay within full scale. */
  private static double[][] gains(
      Speakers speakers, ChannelSurvey survey, int[] polarities, int outputs) {
    double most = 1;
    for (int side : new int[] {0, 1}) {
      IntStream sounding = IntStream.range(0, speakers.count()).filter(survey::hasSound);
      most = Math.max(most, sounding.mapToDouble(it -> speakers.gain(it, side)).sum());
    }
    double scale = 1 / most;
    double[][] gains = new double[outputs][speakers.count()];
    for (int side = 0; side < outputs; side++) {
      int first = side;
      int second = outputs == 1 ? 1 : side;
      Arrays.setAll(
          gains[side],
          it ->
              scale * polarities[it] * (speakers.gain(it, first) + speakers.gain(it, second)) / 2);
    }
    return gains;
  }
}
