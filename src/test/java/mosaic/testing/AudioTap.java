package mosaic.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mosaic.audio.Pcm.MIX_RATE;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The Java side of {@code tap.js}, which records a page's audio output. */
public final class AudioTap {
  private static final int ATTEMPTS = 5;

  private AudioTap() {}

  /**
   * Makes a recording in which no chunk came late. A busy machine may deliver one late, and the
   * player then pauses by design, so such a recording is repeated. Any other gap stays in it.
   */
  public static float[] withoutUnderruns(IntSupplier underruns, Supplier<float[]> record) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      int before = underruns.getAsInt();
      float[] played = record.get();
      if (underruns.getAsInt() == before) {
        return played;
      }
    }
    throw new AssertionError("The player ran out of sound in every attempt");
  }

  /** Three seconds from the first sample that is not zero. */
  public static float[] opening(float[] sound) {
    int first =
        IntStream.range(0, sound.length).filter(i -> sound[i] != 0).findFirst().orElseThrow();
    return Arrays.copyOfRange(sound, first, first + 3 * MIX_RATE);
  }

  static String script(String name) {
    try (InputStream script = AudioTap.class.getResourceAsStream(name)) {
      return new String(script.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads what {@code takeHeard} returns: 16-bit samples in Base64. */
  static float[] decode(String text) {
    byte[] bytes = Base64.getDecoder().decode(text);
    ShortBuffer shorts = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
    float[] sound = new float[shorts.limit()];
    IntStream.range(0, sound.length).forEach(i -> sound[i] = shorts.get(i) / 32768f);
    return sound;
  }
}
