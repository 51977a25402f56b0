package mosaic.audio.ffmpeg;

import static java.util.Objects.requireNonNull;
import static mosaic.audio.ffmpeg.SoundWriter.floats;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_FLT;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import mosaic.audio.ffmpeg.DamageFinder.Gap;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/**
 * Decodes a stretch of a file into a file of floats. An ordinary file takes one pass, which also
 * looks for damage and surveys the channels. Any other is decoded again with what that pass found.
 *
 * @param to infinite for the end of the file
 */
record DecodeJob(double from, double to, Path target, int rate, int channels) {
  private static final int NAMED_GAPS = 3;

  /**
   * What the first pass found.
   *
   * @param isWritten whether the target has the right sound already
   * @param warning for the song's owner, or empty
   */
  record Plan(List<Gap> gaps, Downmix downmix, boolean isWritten, String warning) {}

  boolean isWholeFile() {
    return from == 0 && Double.isInfinite(to);
  }

  Plan firstPass(Container container) throws IOException {
    try (var range = new FrameRange(container, from, to);
        var out = writer(range);
        var usual = new SampleConverter(rate, channels, AV_SAMPLE_FMT_FLT)) {
      AVFrame first = requireNonNull(range.frame());
      var speakers = Speakers.of(first.ch_layout());
      var survey = new ChannelSurvey(speakers.count(), first.sample_rate());
      var damage = new DamageFinder(container);
      boolean writes = speakers.isUsual();
      SampleConverter.Sink sink = samples -> out.write(floats(samples));
      try (var unmixed = SampleConverter.keepingChannels(first, first.sample_rate())) {
        for (AVFrame frame = first; frame != null; frame = range.advance()) {
          damage.accept(frame, range.followsFailure());
          unmixed.convert(frame, samples -> survey.accept(floats(samples)));
          if (writes) {
            usual.convert(frame, sink);
          }
        }
      }
      usual.flush(sink);
      List<Gap> gaps = isWholeFile() ? damage.inWhole(range.followsFailure()) : damage.inPart();
      Decoder.refuseIfTooLong(gaps.isEmpty() ? 0 : damage.seconds() + lengthOf(gaps));
      var downmix = new Downmix(speakers, survey, channels, rate);
      String warning = warning(gaps, range.start() - from, downmix);
      return new Plan(gaps, downmix, gaps.isEmpty() && !downmix.isNeeded(), warning);
    }
  }

  void secondPass(Container container, Plan plan) throws IOException {
    boolean mixes = plan.downmix.isNeeded();
    try (var range = new FrameRange(container, from, to);
        var out = writer(range);
        var converter =
            mixes
                ? SampleConverter.keepingChannels(requireNonNull(range.frame()), rate)
                : new SampleConverter(rate, channels, AV_SAMPLE_FMT_FLT)) {
      SampleConverter.Sink sink =
          samples -> out.write(mixes ? plan.downmix.apply(floats(samples)) : floats(samples));
      var gaps = new ArrayDeque<>(plan.gaps);
      long index = 0;
      for (AVFrame frame = range.frame(); frame != null; frame = range.advance()) {
        if (!gaps.isEmpty() && gaps.getFirst().frame() == index) {
          out.writeSilence(gaps.removeFirst().length());
        }
        converter.convert(frame, sink);
        index++;
      }
      converter.flush(sink);
      out.writeSilence(lengthOf(List.copyOf(gaps)));
    }
  }

  private SoundWriter writer(FrameRange range) throws IOException {
    var out = new SoundWriter(target, rate, channels, from - range.start(), to - from);
    out.writeSilence(range.start() - from); // Damage may have taken a track's first frames.
    return out;
  }

  /** {@code firstFrame} is when the first decoded frame starts, on the song's time line. */
  private String warning(List<Gap> gaps, double firstFrame, Downmix downmix) {
    var lost = new ArrayList<String>();
    if (firstFrame > 0) {
      lost.add(described(0, firstFrame));
    }
    double filled = 0;
    for (Gap gap : gaps) {
      double start = firstFrame + gap.after() + filled;
      if (start + gap.length() > 0 && start < to - from) {
        lost.add(described(Math.max(0, start), gap.length()));
      }
      filled += gap.length();
    }
    var warnings = new ArrayList<String>();
    if (!lost.isEmpty()) {
      warnings.add(
          "the file is damaged; silence stands in for "
              + String.join(", ", lost.subList(0, Math.min(NAMED_GAPS, lost.size())))
              + (lost.size() > NAMED_GAPS ? " and " + (lost.size() - NAMED_GAPS) + " more" : ""));
    }
    if (downmix.invertsAChannel()) {
      warnings.add(
          "a channel has the opposite polarity, and is played inverted so as not to cancel");
    }
    return String.join("; ", warnings);
  }

  private static String described(double start, double seconds) {
    return String.format(
        Locale.ROOT, "%.2f s at %d:%02d", seconds, (int) start / 60, (int) start % 60);
  }

  private static double lengthOf(List<Gap> gaps) {
    return gaps.stream().mapToDouble(Gap::length).sum();
  }
}
