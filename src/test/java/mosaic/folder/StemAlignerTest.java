package mosaic.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import mosaic.audio.Pcm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StemAlignerTest {
  private static final int RATE = 6400;

  @ParameterizedTest
  @CsvSource({"10, 0", "10, 3", "10, -3", "300, 0", "300, 200", "300, -100"})
  void findsAStemThatStartsAnywhere(int seconds, int delaySeconds) {
    float[] voice = noise(seconds, 1);
    float[] song = noise(seconds, 2);
    for (int i = 0; i < song.length; i++) {
      song[i] += 0.5f * voice[i];
    }
    int cut = Math.abs(delaySeconds) * RATE;
    float[] stem = delaySeconds > 0 ? Arrays.copyOfRange(voice, cut, voice.length) : voice;
    song = delaySeconds < 0 ? Arrays.copyOfRange(song, cut, song.length) : song;

    assertThat(StemAligner.rough(Pcm.of(RATE, song), Pcm.of(RATE, stem))).hasValue(delaySeconds);
  }

  @Test
  void refusesOtherSound() {
    assertThat(StemAligner.rough(Pcm.of(RATE, noise(100, 1)), Pcm.of(RATE, noise(100, 2))))
        .isEmpty();
  }

  private static float[] noise(int seconds, long seed) {
    var random = new Random(seed);
    float[] samples = new float[seconds * RATE];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = random.nextFloat() - 0.5f;
    }
    return samples;
  }
}
