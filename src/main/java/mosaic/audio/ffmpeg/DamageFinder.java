package mosaic.audio.ffmpeg;

import java.util.ArrayList;
import java.util.List;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/**
 * Finds where sound is missing between decoded frames, and how much. Most containers tell by their
 * timestamps. A bare MP3 or AAC stream has none, so there the lost bytes are counted.
 */
final class DamageFinder {
  /** Timestamps may be rounded to milliseconds. */
  private static final double ROUNDING_SECONDS = 0.002;

  /** The timestamps of a whole Vorbis or WMA stream are off by up to a frame. */
  private static final double JITTER_SECONDS = 0.1;

  /** How far a variable bit rate may be from its mean, as a factor. */
  private static final double BIT_RATE_RANGE = 3;

  private final Container container;
  private final List<Gap> gaps = new ArrayList<>();
  private long frames;
  private double seconds;
  private double frameSeconds;
  private double readAtLastFrame;
  private double nextTime;
  private long nextByte;
  private long goodBytes;
  private boolean joined;

  /**
   * Missing sound.
   *
   * @param frame how many frames were decoded before it
   * @param after how many seconds those last
   * @param length in seconds; while a bare stream is being read, in bytes
   */
  record Gap(long frame, double after, double length) {
    Gap lasting(double newLength) {
      return new Gap(frame, after, newLength);
    }
  }

  DamageFinder(Container container) {
    this.container = container;
  }

  /** Takes each frame, and whether the decoder failed just before it. */
  void accept(AVFrame frame, boolean afterFailure) {
    double lost = container.isBareStream() ? lostBytes() : lostSeconds(frame, afterFailure);
    if (lost > 0) {
      gaps.add(new Gap(frames, seconds, lost));
    }
    frames++;
    readAtLastFrame = container.secondsRead();
    seconds += Decoder.secondsOf(frame);
    frameSeconds = Math.max(frameSeconds, Decoder.secondsOf(frame));
  }

  /** How long the frames so far last. */
  double seconds() {
    return seconds;
  }

  /** The gaps, when only a part of the file was decoded. */
  List<Gap> inPart() {
    if (!container.isBareStream()) {
      return List.copyOf(gaps);
    }
    return gaps.stream()
        .map(gap -> gap.lasting(wholeFrames(gap.length * seconds / goodBytes)))
        .filter(gap -> gap.length > 0)
        .toList();
  }

  /** The gaps of a file that was decoded to its end, corrected by the length that it declares. */
  List<Gap> inWhole(boolean endedInFailure) {
    List<Gap> found = inPart();
    double declared = container.declaredSeconds();
    double estimate = found.stream().mapToDouble(Gap::length).sum();
    if (declared == 0) {
      return found;
    } else if (container.isBareStream()) {
      // An MP3 declares its frames, of which the first and the last may be all padding.
      double dropped =
          Math.floor(container.startSeconds() / frameSeconds) * frameSeconds
              + (endedInFailure ? 0 : container.secondsRead() - readAtLastFrame);
      double missing = wholeFrames(declared - dropped - frames * frameSeconds);
      boolean plausible = missing > -2 * frameSeconds && missing < BIT_RATE_RANGE * estimate;
      return plausible ? scaled(found, missing / estimate) : found;
    }
    double missing = declared - seconds;
    if (estimate > missing + 2 * JITTER_SECONDS) {
      return scaled(found, missing / estimate); // A timestamp was damaged too.
    } else if (endedInFailure && container.isWhole() && missing - estimate > frameSeconds / 2) {
      var all = new ArrayList<>(found);
      all.add(new Gap(frames, seconds, missing - estimate));
      return all;
    }
    return found;
  }

  private double lostSeconds(AVFrame frame, boolean afterFailure) {
    double expected = frames == 0 ? container.firstSeconds() : nextTime;
    double time = container.secondsAt(frame.pts()).orElse(expected);
    nextTime = time + Decoder.secondsOf(frame);
    double jump = time - expected;
    if (frames == 0 && (!afterFailure || container.hasSkipped())) {
      return 0;
    } else if (afterFailure || container.numbersItsSamples()) {
      return jump > ROUNDING_SECONDS ? jump : 0;
    }
    return jump > JITTER_SECONDS && container.mayHaveLostPackets() ? jump : 0;
  }

  private long lostBytes() {
    long start = container.frameStart();
    long lost = frames == 0 ? 0 : start - nextByte;
    // Files that were joined end to end have their tags, pictures included, between the frames.
    joined |= lost > 0 && container.hasTagAt(nextByte);
    nextByte = container.frameEnd();
    goodBytes += nextByte - start;
    return joined ? 0 : lost;
  }

  private double wholeFrames(double length) {
    return Math.rint(length / frameSeconds) * frameSeconds;
  }

  private static List<Gap> scaled(List<Gap> gaps, double factor) {
    return gaps.stream()
        .map(gap -> gap.lasting(gap.length * factor))
        .filter(gap -> gap.length > ROUNDING_SECONDS)
        .toList();
  }
}
