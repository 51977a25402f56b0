package mosaic.engine.mix;

import static mosaic.audio.Pcm.MIX_RATE;
import static mosaic.testing.Recipes.block;
import static mosaic.testing.Recipes.track;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import mosaic.audio.Pcm;
import mosaic.audio.SongLevel;
import mosaic.demo.DemoScore;
import mosaic.testing.Programs;
import mosaic.testing.Recipes;
import mosaic.testing.Renders;
import mosaic.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Loudness and true peaks, as FFmpeg's ebur128 filter measures them. */
class LevellingTest {
  private static final DemoScore SCORE = Signals.song("Levels", 150, "A");
  private static final Pcm SOUND = SCORE.render();

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "anull",
        "lowpass=f=120",
        "highpass=f=3000",
        "volume=0.05:enable=gt(t\\,12)",
        "pan=stereo|c0=c0"
      })
  void loudnessIsWhatFfmpegMeasures(String filter) throws IOException {
    Path file = folder.resolve("changed.wav");
    Programs.ffmpeg(
        "-i {} -af {} {}", Signals.writeWav(folder.resolve("song.wav"), SOUND), filter, file);
    assertThat(SongLevel.of(Programs.stereo(file)).lufs())
        .isCloseTo(Programs.ebur128(file, "I"), within(0.1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.9})
  void aQuietSongAndALoudOneComeOutEquallyLoud(double level) {
    float[] tone = Signals.tone(300, 9, level);
    Pcm sound =
        Renders.render(
            Recipes.of("'bpm': 120", track(block(1, 1, 16))),
            Pcm.of(MIX_RATE, tone, tone),
            Signals.metadata(Signals.grid(120, 20, 0), "C"));
    assertThat(loudness(sound, "I")).isCloseTo(-14, within(0.1));
  }

  @Test
  void silenceIsLeftAlone() {
    assertThat(SongAudio.of(Pcm.of(MIX_RATE, new float[100], new float[100])).levelling()).isZero();
  }

  @Test
  void theTruePeakOfAnOverloadedMixStaysAtTheCeiling() {
    String loud = "{'high': 12, 'volume': 9, 'blocks': [" + block(1, 9, 16) + "]}";
    Pcm sound = Renders.render(Recipes.of("'bpm': 150", loud, loud), SOUND, SCORE.metadata());
    assertThat(loudness(sound, "Peak")).isBetween(-1.2, -0.8);
  }

  private double loudness(Pcm sound, String figure) {
    return Programs.ebur128(Signals.writeWav(folder.resolve("mix.wav"), sound), figure);
  }
}
