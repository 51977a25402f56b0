package mosaic.audio.ffmpeg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Measures a file's channels second by second, to find an offset or an inverted channel. */
final class ChannelSurvey {
  /** Two channels with a lower correlation lose over 6 dB in their sum. */
  private static final double INVERTED = -0.5;

  /** A passage with a lower correlation loses over 13 dB. A shorter one is left as an effect. */
  private static final double CANCELLED = -0.9;

  private static final int SHORTEST_CANCELLED_SECONDS = 5;

  /** A smaller offset is usual in masters, and harmless: -40 dB after levelling to -14 LUFS. */
  private static final double LEAST_OFFSET_TO_RMS = 0.025;

  private static final double LEAST_OFFSET = 0.001;

  /** A second's mean also holds some bass. The median of this many on each side does not. */
  private static final int OFFSET_SECONDS = 4;

  /** -80 dB. */
  private static final double SILENT_POWER = 1e-8;

  /** Products are sampled at a stride that shares no factor with the usual sample rates. */
  private static final int STRIDE = 11;

  private final int channels;
  private final int rate;
  private final double[][] products;
  private final double[] sampledSums;
  private final List<Second> seconds = new ArrayList<>();
  private long sampled;

  /** Sums over a second: of each channel, and the sampled products of the first two. */
  private static final class Second {
    final double[] sums;
    int frames;
    double together;
    double power;

    Second(int channels) {
      sums = new double[channels];
    }
  }

  ChannelSurvey(int channels, int rate) {
    this.channels = channels;
    this.rate = rate;
    this.products = new double[channels][channels];
    this.sampledSums = new double[channels];
  }

  /** Takes the next interleaved samples. */
  void accept(float[] samples) {
    for (int from = 0; from < samples.length; ) {
      if (seconds.isEmpty() || seconds.get(seconds.size() - 1).frames == rate) {
        seconds.add(new Second(channels));
      }
      Second second = seconds.get(seconds.size() - 1);
      int frames = Math.min(rate - second.frames, (samples.length - from) / channels);
      add(samples, from, from + frames * channels, second);
      second.frames += frames;
      from += frames * channels;
    }
  }

  boolean hasSound(int channel) {
    return covariance(channel, channel) > SILENT_POWER;
  }

  /** For each channel, -1 if it mirrors the first of the loud channels, and otherwise 1. */
  int[] polarities() {
    double loudest =
        IntStream.range(0, channels).mapToDouble(it -> covariance(it, it)).max().orElseThrow();
    int lead =
        IntStream.range(0, channels)
            .filter(it -> covariance(it, it) >= loudest / 4)
            .findFirst()
            .orElse(0);
    return IntStream.range(0, channels)
        .map(it -> hasSound(it) && cancels(lead, it) ? -1 : 1)
        .toArray();
  }

  /** The seconds of the long passages in which two channels cancel, at the given polarities. */
  BitSet cancelledSeconds(int[] polarities) {
    var cancelled = new BitSet();
    for (int i = 0; channels == 2 && i < seconds.size(); i++) {
      Second second = seconds.get(i);
      boolean audible = second.power > SILENT_POWER * second.frames / STRIDE;
      double together = polarities[0] * polarities[1] * second.together;
      cancelled.set(i, audible && 2 * together < CANCELLED * second.power);
    }
    for (int from = cancelled.nextSetBit(0); from >= 0; ) {
      int to = cancelled.nextClearBit(from);
      cancelled.set(from, to, to - from >= SHORTEST_CANCELLED_SECONDS);
      from = cancelled.nextSetBit(to);
    }
    return cancelled;
  }

  /** A channel's offset in each second; empty if it has none that matters. */
  double[] offsets(int channel) {
    double[] means = seconds.stream().mapToDouble(it -> it.sums[channel] / it.frames).toArray();
    double[] offsets = new double[means.length];
    for (int i = 0; i < means.length; i++) {
      int from = Math.max(0, i - OFFSET_SECONDS);
      double[] near =
          Arrays.copyOfRange(means, from, Math.min(means.length, i + OFFSET_SECONDS + 1));
      Arrays.sort(near);
      offsets[i] = near[near.length / 2];
    }
    double usual = Arrays.stream(offsets).map(Math::abs).average().orElse(0);
    double rms = Math.sqrt(Math.max(0, covariance(channel, channel)));
    return usual > Math.max(LEAST_OFFSET, LEAST_OFFSET_TO_RMS * rms) ? offsets : new double[0];
  }

  private void add(float[] samples, int from, int to, Second second) {
    for (int channel = 0; channel < channels; channel++) {
      double sum = 0;
      for (int i = from + channel; i < to; i += channels) {
        sum += samples[i];
      }
      second.sums[channel] += sum;
    }
    for (int at = from; at < to; at += STRIDE * channels) {
      sampled++;
      for (int a = 0; a < channels; a++) {
        sampledSums[a] += samples[at + a];
        for (int b = a; b < channels; b++) {
          products[a][b] += (double) samples[at + a] * samples[at + b];
        }
      }
      if (channels == 2) {
        second.together += samples[at] * samples[at + 1];
        second.power += samples[at] * samples[at] + samples[at + 1] * samples[at + 1];
      }
    }
  }

  private boolean cancels(int a, int b) {
    return 2 * covariance(a, b) < INVERTED * (covariance(a, a) + covariance(b, b));
  }

  private double covariance(int a, int b) {
    double count = Math.max(1, sampled);
    return products[Math.min(a, b)][Math.max(a, b)] / count
        - sampledSums[a] / count * sampledSums[b] / count;
  }
}
