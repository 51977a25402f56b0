package mosaic.audio.ffmpeg;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.bytedeco.ffmpeg.global.avutil.AV_CHANNEL_ORDER_UNSPEC;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_channel_from_index;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_default;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_name;

import java.util.List;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avutil.AVChannelLayout;

/**
 * Where a file's channels belong.
 *
 * @param names FFmpeg's, such as "FL" and "LFE"
 */
record Speakers(List<String> names) {
  /** FFmpeg's down-mix leaves out all others, such as the LFE and the height channels. */
  private static final String MIXED = "F[LRC]|B[LRC]|F[LR]C|S[LR]|D[LR]";

  private static final String LEFT = "[A-Z]{1,2}L|FLC";
  private static final String RIGHT = "[A-Z]{1,2}R|FRC";
  private static final String MIDDLE = "[A-Z]{1,2}C|LFE2?|AMBI.*";
  private static final int MOST_MIXED = 8;
  private static final int LONGEST_NAME = 32;

  /** -3 dB, as ITU-R BS.775 has it for the centre and the surround channels. */
  private static final double OTHER_GAIN = Math.sqrt(0.5);

  static Speakers of(AVChannelLayout layout) {
    try (var usual = new AVChannelLayout()) {
      av_channel_layout_default(usual, layout.nb_channels());
      AVChannelLayout known = layout.order() == AV_CHANNEL_ORDER_UNSPEC ? usual : layout;
      return new Speakers(
          IntStream.range(0, layout.nb_channels()).mapToObj(i -> nameOf(known, i)).toList());
    }
  }

  int count() {
    return names.size();
  }

  /** Whether FFmpeg can mix these channels down at all. */
  boolean isUsual() {
    return count() == 1
        || (count() <= MOST_MIXED
            && (names.contains("FL") || names.contains("DL"))
            && matching(LEFT) == matching(RIGHT));
  }

  /** Whether FFmpeg's down-mix includes a channel. */
  boolean isMixed(int channel) {
    return count() == 1 || names.get(channel).matches(MIXED);
  }

  /** A channel's gain on the left (side 0) or the right. Unnamed ones are taken as pairs. */
  double gain(int channel, int side) {
    String name = names.get(channel);
    if (name.matches(LEFT) || name.matches(RIGHT)) {
      return name.matches(LEFT) != (side == 0) ? 0 : name.matches("F[LR]") ? 1 : OTHER_GAIN;
    } else if (count() == 1) {
      return 1;
    }
    return name.matches(MIDDLE) ? OTHER_GAIN : channel % 2 == side ? 1 : 0;
  }

  private long matching(String pattern) {
    return names.stream().filter(name -> name.matches(pattern)).count();
  }

  private static String nameOf(AVChannelLayout layout, int index) {
    byte[] name = new byte[LONGEST_NAME];
    av_channel_name(name, name.length, av_channel_layout_channel_from_index(layout, index));
    return new String(name, US_ASCII).trim();
  }
}
