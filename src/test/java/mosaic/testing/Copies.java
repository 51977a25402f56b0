package mosaic.testing;

import static mosaic.audio.Pcm.MIX_RATE;
import static mosaic.testing.Programs.ffmpeg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import mosaic.audio.Pcm;
import mosaic.fingerprint.Fingerprint;

/** Re-encoded and edited copies of a song, such as other users would own, made with FFmpeg. */
public final class Copies {
  private Copies() {}

  /** Recodes a file through a filter, and drops its tags. */
  public static Path of(Path song, Path copy, String filter, String options) {
    ffmpeg(("-i {} -vn -map_metadata -1 -af {} " + options).strip() + " {}", song, filter, copy);
    return copy;
  }

  /** The filter that takes out the sound between two moments, to the sample. */
  public static String without(double from, double to) {
    return String.format(
        Locale.ROOT,
        "asplit[a][b];[a]atrim=end=%f[c];[b]atrim=start=%f,asetpts=N/SR/TB[d];[c][d]concat=v=0:a=1",
        from,
        to);
  }

  /** Decodes a file through an FFmpeg filter, to the format that fingerprinting takes. */
  public static Pcm low(Path file, String filter) throws IOException {
    Path raw = Files.createTempFile("low", ".f32");
    try {
      ffmpeg(
          "-i {} -vn -af {} -ac 1 -ar {} -f f32le {}", file, filter, Fingerprint.SAMPLE_RATE, raw);
      return Pcm.of(
          Fingerprint.SAMPLE_RATE, Signals.left(Pcm.map(raw, Fingerprint.SAMPLE_RATE, 1)));
    } finally {
      Files.delete(raw);
    }
  }

  /** How many seconds later the level of {@code other} rises and falls than that of {@code one}. */
  public static double delay(float[] one, float[] other, double mostSeconds) {
    float[] first = rises(one);
    float[] second = rises(other);
    int most = (int) (mostSeconds * MIX_RATE);
    int length = Math.min(first.length, second.length) - most;
    IntToDoubleFunction fit =
        lag -> {
          double sum = 0;
          for (int i = most; i < length; i += 4) {
            sum += first[i] * second[i + lag];
          }
          return sum;
        };
    return IntStream.rangeClosed(-most / 4, most / 4)
            .mapToObj(lag -> Map.entry(4 * lag, fit.applyAsDouble(4 * lag)))
            .max(Map.Entry.comparingByValue())
            .orElseThrow()
            .getKey()
        / (double) MIX_RATE;
  }

  /** The rise in the treble's level from the 2 ms before each moment to the 2 ms after. */
  private static float[] rises(float[] sound) {
    int reach = MIX_RATE / 500;
    double[] sums = new double[sound.length];
    for (int i = 1; i < sound.length; i++) {
      sums[i] = sums[i - 1] + Math.abs(sound[i] - sound[i - 1]);
    }
    float[] rises = new float[sound.length];
    for (int i = reach; i < sound.length - reach; i++) {
      rises[i] = (float) Math.max(0, sums[i + reach] - 2 * sums[i] + sums[i - reach]);
    }
    return rises;
  }
}
