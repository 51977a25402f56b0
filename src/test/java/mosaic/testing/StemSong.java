package mosaic.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static mosaic.audio.Pcm.MIX_RATE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import mosaic.audio.Pcm;

/** Eight seconds of five known tracks, each noise in a band of its own, and files made of them. */
public final class StemSong {
  public static final int FRAMES = 8 * MIX_RATE;
  public static final float[] LEAD = noise(1, 0.9, 0.6);
  public static final float[] BACKING = noise(2, 0.9, 0.7);
  public static final float[] DRUMS = noise(3, 0.5, 0);
  public static final float[] BASS = noise(4, 0.999, 0.99);
  public static final float[] OTHER = noise(5, 0.97, 0.8);
  public static final float[] VOICE = sum(LEAD, BACKING);
  public static final float[] BAND = sum(DRUMS, BASS, OTHER);
  public static final float[] MIX = sum(VOICE, BAND);

  /** A voice that is not in the song. */
  public static final float[] STRANGER = noise(6, 0.9, 0.6);

  private StemSong() {}

  public static float[] sum(float[]... tracks) {
    float[] sum = new float[FRAMES];
    for (float[] track : tracks) {
      for (int i = 0; i < FRAMES; i++) {
        sum[i] += track[i];
      }
    }
    return sum;
  }

  public static float[] scaled(float[] track, double gain) {
    float[] scaled = new float[track.length];
    for (int i = 0; i < track.length; i++) {
      scaled[i] = (float) (gain * track[i]);
    }
    return scaled;
  }

  public static Path write(Path file, float[] sound) throws IOException {
    Files.createDirectories(file.getParent());
    return Signals.writeWav(file, Pcm.of(MIX_RATE, sound, sound));
  }

  /**
   * Writes a stem MP4 whose streams are all enabled, and whose mix has not the highest bit rate.
   */
  public static Path writeStemMp4(Path file, Path scratch, String json) throws IOException {
    Stream.Builder<Object> values = Stream.builder();
    float[][] streams = {MIX, VOICE, DRUMS, OTHER, BASS};
    for (int i = 0; i < streams.length; i++) {
      values.add(write(scratch.resolve(i + ".wav"), streams[i]));
    }
    Programs.ffmpeg(
        "-i {} -i {} -i {} -i {} -i {} -map 0 -map 1 -map 2 -map 3 -map 4 -c:a alac -sample_fmt:a:0"
            + " s16p -disposition:a default -f mp4 {}",
        values.add(file).build().toArray());
    // FFmpeg ends the file with moov, and moov with udta, so a box can be appended to both.
    byte[] plain = Files.readAllBytes(file);
    byte[] text = json.getBytes(UTF_8);
    ByteBuffer bytes = ByteBuffer.allocate(plain.length + 8 + text.length).put(plain);
    bytes.putInt(8 + text.length).put("stem".getBytes(UTF_8)).put(text);
    for (String type : new String[] {"moov", "udta"}) {
      int at = new String(plain, ISO_8859_1).lastIndexOf(type) - 4;
      bytes.putInt(at, bytes.getInt(at) + 8 + text.length);
    }
    return Files.write(file, bytes.array());
  }

  /** The difference of two one-pole low-pass filters of one white noise, at -26 dBFS. */
  private static float[] noise(long seed, double lowPole, double highPole) {
    var random = new Random(seed);
    float[] sound = new float[FRAMES];
    double low = 0;
    double high = 0;
    for (int i = 0; i < FRAMES; i++) {
      double white = random.nextGaussian();
      low += (1 - lowPole) * (white - low);
      high += (1 - highPole) * (white - high);
      sound[i] = (float) (high - low);
    }
    return scaled(sound, 0.05 / Signals.rms(sound));
  }
}
