package mosaic.audio.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avutil.av_strerror;

import java.util.Locale;
import mosaic.io.BadInputException;

/** FFmpeg's return codes, as exceptions. */
final class FfmpegErrors {
  private static final int LONGEST_MESSAGE = 128;

  private FfmpegErrors() {}

  /** Returns {@code code} unless it is an error, which is then reported after {@code failure}. */
  static int check(int code, String failure) {
    if (code >= 0) {
      return code;
    }
    byte[] message = new byte[LONGEST_MESSAGE];
    av_strerror(code, message, message.length);
    String cause = new String(message, UTF_8).trim().toLowerCase(Locale.ROOT);
    throw new BadInputException(failure + " (" + cause + ")");
  }
}
