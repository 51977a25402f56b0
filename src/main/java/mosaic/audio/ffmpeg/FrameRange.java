package mosaic.audio.ffmpeg;

import mosaic.io.BadInputException;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;

/** The decoded frames that cover a stretch of a file, which may be all of it. */
final class FrameRange implements AutoCloseable {
  /** A lossy codec and the resampler need some sound on each side. */
  private static final double MARGIN_SECONDS = 0.5;

  private final Decoder decoder;
  private final double end;
  private final double start;
  private @Nullable AVFrame frame;
  private double time;

  /** Goes to the first frame. {@code to} is infinite for the end of the file. */
  FrameRange(Container container, double from, double to) {
    decoder = Decoder.open(container);
    end = to + MARGIN_SECONDS;
    try {
      container.skipTo(from - 2 * MARGIN_SECONDS);
      AVFrame first = decoder.next();
      if (first != null && container.hasSkipped()) {
        time = container.secondsAt(first.pts()).orElse(0) - container.startSeconds();
      }
      while (first != null && time + Decoder.secondsOf(first) < from - MARGIN_SECONDS) {
        time += Decoder.secondsOf(first);
        first = decoder.next();
      }
      if (first == null) {
        throw new BadInputException("it starts after the end of its album's file");
      }
      frame = first;
      start = time;
    } catch (BadInputException e) {
      decoder.close();
      throw e;
    }
  }

  /** Where the first frame starts in the file, in seconds. */
  double start() {
    return start;
  }

  /** The current frame; null after the last. */
  @Nullable AVFrame frame() {
    return frame;
  }

  /** Whether something just before the current frame, or before the end, could not be decoded. */
  boolean followsFailure() {
    return decoder.hasJustFailed();
  }

  @Nullable AVFrame advance() {
    time += frame == null ? 0 : Decoder.secondsOf(frame);
    Decoder.refuseIfTooLong(time - start);
    frame = time < end ? decoder.next() : null;
    return frame;
  }

  @Override
  public void close() {
    decoder.close();
  }
}
