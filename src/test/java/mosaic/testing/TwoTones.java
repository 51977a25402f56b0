package mosaic.testing;

import static mosaic.audio.Pcm.MIX_RATE;

import java.nio.file.Path;
import mosaic.audio.Pcm;
import mosaic.music.SongMetadata;

/** A song whose stems are known: {@link TestModels} hear its high tone as the voice. */
public final class TwoTones {
  public static final double VOICE_HERTZ = 2000;
  public static final double BAND_HERTZ = 400;

  private TwoTones() {}

  /** Both tones are in the centre, so the estimate of the voice has both. */
  public static Path write(Path file, double seconds) {
    float[] sound =
        Signals.minus(
            Signals.tone(VOICE_HERTZ, seconds, 0.2), Signals.tone(BAND_HERTZ, seconds, 0.2));
    return Signals.writeWav(file, Pcm.of(MIX_RATE, sound, sound));
  }

  /** At 120 BPM in C major. */
  public static SongMetadata metadata(double seconds) {
    return Signals.metadata(Signals.grid(120, (int) (2 * seconds) - 2, 0), "C major");
  }

  /** The share of a sound's power that is in the voice's tone, from 0 to 1. */
  public static double voiceShare(float[] sound) {
    double voice = power(sound, VOICE_HERTZ);
    return voice / (voice + power(sound, BAND_HERTZ));
  }

  private static double power(float[] sound, double hertz) {
    double real = 0;
    double imaginary = 0;
    for (int i = 0; i < sound.length; i++) {
      double phase = 2 * Math.PI * hertz * i / MIX_RATE;
      real += sound[i] * Math.cos(phase);
      imaginary += sound[i] * Math.sin(phase);
    }
    return real * real + imaginary * imaginary;
  }
}
