package mosaic.analysis;

import static mosaic.analysis.Analyses.hear;
import static mosaic.analysis.Analyzer.SAMPLE_RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import mosaic.audio.Pcm;
import mosaic.io.Progress;
import mosaic.music.Beat;
import mosaic.music.ChordChange;
import mosaic.music.SongMetadata;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnalyzerTest {
  private static final float[] SONG = SketchPlayer.play(Sketch.inFour(118).play("D Bm G A", 3), 0);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, SAMPLE_RATE, 30 * SAMPLE_RATE})
  void silenceHasALengthAndNothingElse(int samples) {
    SongMetadata song = hear(new float[samples]);

    assertNoMusic(song);
    assertThat(song.duration()).isEqualTo((double) samples / SAMPLE_RATE);
    assertThat(song.song().valid()).isNull();
  }

  @Test
  void oneSecondOfMusicHasNoGrid() {
    assertNoMusic(hear(Arrays.copyOfRange(SONG, SAMPLE_RATE, 2 * SAMPLE_RATE)));
  }

  @Test
  void noiseHasNoGrid() {
    var random = new Random(3);
    float[] noise = new float[20 * SAMPLE_RATE];
    for (int i = 0; i < noise.length; i++) {
      noise[i] = random.nextFloat() - 0.5f;
    }

    assertNoMusic(hear(noise));
  }

  @Test
  void speechHasNoGrid() {
    assertNoMusic(hear(SyntheticSpeech.speak(30)));
  }

  @Test
  void heldChordsWithoutAPulseKeepADoubtfulGrid() {
    float[] drone = new float[30 * SAMPLE_RATE];
    for (double hertz : new double[] {110, 220, 277.18, 329.63, 440, 554.37, 659.26}) {
      for (int i = 0; i < drone.length; i++) {
        drone[i] += (float) (0.05 * Math.sin(2 * Math.PI * hertz * i / SAMPLE_RATE));
      }
    }

    SongMetadata song = hear(drone);

    assertThat(song.grid().hasPulse()).isTrue();
    assertThat(song.grid().confidence()).isLessThan(0.4);
  }

  @Test
  void damagedSamplesDoNotSpoilTheSong() {
    float[] damaged = SONG.clone();
    damaged[5 * SAMPLE_RATE] = Float.NaN;
    damaged[9 * SAMPLE_RATE] = Float.POSITIVE_INFINITY;

    assertThat(hear(damaged).grid().bpm()).isCloseTo(118, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(floats = {0.01f, 4})
  void theLevelMakesNoDifference(float gain) {
    float[] scaled = SONG.clone();
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] *= gain;
    }

    assertSameMusic(hear(scaled), hear(SONG));
  }

  @Test
  void threadsThatShareAnAnalyserGetTheSameResult() {
    var analyzer = new Analyzer();
    var mono = Pcm.of(SAMPLE_RATE, SONG);

    assertThat(
            IntStream.range(0, 4).parallel().mapToObj(i -> analyzer.analyze(mono, Progress.NONE)))
        .containsOnly(hear(SONG));
  }

  @Test
  void progressOnlyGoesForward() {
    var stages = new ArrayList<String>();
    var fractions = new ArrayList<Double>();

    new Analyzer()
        .analyze(
            Pcm.of(SAMPLE_RATE, SONG),
            (stage, fraction) -> {
              stages.add(stage);
              fractions.add(fraction);
            });

    assertThat(stages).contains("Finding beats", "Finding chords");
    assertThat(fractions).isSorted().allMatch(fraction -> fraction >= 0 && fraction <= 1);
  }

  @Test
  void soundAtAnotherRateIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Analyzer().analyze(Pcm.of(44_100, SONG), Progress.NONE))
        .withMessageContaining("22050");
  }

  private static void assertNoMusic(SongMetadata song) {
    assertThat(song.grid().beats()).isEmpty();
    assertThat(song.chords()).isEmpty();
    assertThat(song.sections()).isEmpty();
    assertThat(song.mainZone().key()).isNull();
  }

  private static void assertSameMusic(SongMetadata actual, SongMetadata expected) {
    List<Beat> beats = expected.grid().beats();
    assertThat(actual.grid().beats())
        .zipSatisfy(
            beats,
            (found, wanted) -> {
              assertThat(found.time()).isCloseTo(wanted.time(), within(0.002));
              assertThat(found.place()).isEqualTo(wanted.place());
            });
    assertThat(actual.chords().stream().map(ChordChange::chord))
        .isEqualTo(expected.chords().stream().map(ChordChange::chord).toList());
    assertThat(actual.mainZone().key()).isEqualTo(expected.mainZone().key());
  }
}
