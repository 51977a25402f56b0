package mosaic.engine.mix;

import static mosaic.audio.Pcm.MIX_RATE;
import static mosaic.testing.Recipes.block;
import static mosaic.testing.Signals.between;
import static mosaic.testing.Signals.rms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import mosaic.audio.Pcm;
import mosaic.music.BeatGrid;
import mosaic.music.SongMetadata;
import mosaic.recipe.BarRange;
import mosaic.recipe.Recipe;
import mosaic.testing.Recipes;
import mosaic.testing.Renders;
import mosaic.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A track's knobs and curves. At 120 BPM a bar lasts two seconds. */
class TrackSoundTest {
  private static final String MASTER = "'bpm': 120, 'levelling': false";
  private static final BeatGrid STEADY = Signals.grid(120, 24, 0);
  private static final SongMetadata SONG = Signals.metadata(STEADY, "C");
  private static final double TONE_RMS = 0.2 / Math.sqrt(2);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'low': -60 | 50 | -200 | -50",
        "'low': -60 | 1500 | -0.1 | 0.1",
        "'mid': -60 | 790 | -200 | -30",
        "'high': -60 | 10000 | -200 | -50",
        "'high': -60 | 250 | -0.1 | 0.1",
        "'low': 6, 'mid': 6, 'high': 6 | 250 | 5.9 | 6.1",
        "'low': 6, 'mid': 6, 'high': 6 | 2500 | 5.9 | 6.1",
        "'filter': -0.5 | 100 | -0.2 | 0.2",
        "'filter': -0.5 | 8000 | -200 | -30",
        "'filter': 0.5 | 50 | -200 | -30",
        "'filter': 0.5 | 8000 | -0.2 | 0.2"
      })
  void theEqualiserAndTheFilterChangeOnlyTheirOwnBands(
      String knobs, double hertz, double least, double most) {
    float[] sound = play(knobs, 2, Signals.tone(hertz, 2, 0.2));
    assertThat(decibels(rms(between(sound, 0.4, 0.9)) / TONE_RMS)).isBetween(least, most);
  }

  @Test
  void panTurnsTheFarSideDown() {
    float[] tone = Signals.tone(440, 3, 0.2);
    Pcm sound = Renders.render(recipe(MASTER, "'pan': 1", 4), Pcm.of(MIX_RATE, tone, tone), SONG);
    assertThat(Signals.peak(Signals.channel(sound, 0))).isZero();
    assertThat(Signals.peak(Signals.channel(sound, 1))).isCloseTo(0.2, within(1e-4));
  }

  @Test
  void echoesStayOnTheBeatThroughATempoChangeAndRingOnAfterTheBlock() {
    String master = MASTER + ", 'tempoChanges': [{'at': {'bar': 1, 'beat': 3}, 'bpm': 80}]";
    Recipe recipe = recipe(master, "'echo': 0.8, 'echoBeats': 1, 'echoFeedback': 0.7", 0.5);
    float[] sound = Renders.render(recipe, Signals.hits(STEADY, 3), SONG);
    assertThat(Signals.onsets(sound, 0.02).stream().limit(5).mapToDouble(time -> time).toArray())
        .containsExactly(new double[] {0, 0.5, 1, 1.75, 2.5}, within(0.002));
    assertThat(Signals.peak(Arrays.copyOfRange(sound, sound.length - MIX_RATE, sound.length)))
        .isLessThan(0.001);
  }

  @Test
  void theReverbFallsBySixtyDecibelsInItsTime() {
    float[] sound = play("'reverb': 1, 'reverbSeconds': 3", 1, Signals.tone(500, 2, 0.2));
    assertThat(sound).hasSize((int) (3.5 * MIX_RATE));
    assertThat(decibels(rms(between(sound, 2.5, 3)) / rms(between(sound, 1, 1.5))))
        .isCloseTo(-30, within(4.0));
  }

  @Test
  void aDrawnVolumePassesThroughItsPointsAndJumpsWithoutAClick() {
    float[] tone = Signals.tone(100, 10, 0.2);
    float[] sound =
        play(
            "'volumeCurve': [" + point(2, 0) + point(3, -12) + point(4, -12) + point(4, -60) + "]",
            16,
            tone);
    assertThat(rms(between(sound, 1, 1.9))).isCloseTo(TONE_RMS, withinPercentage(1));
    assertThat(decibels(rms(between(sound, 4.1, 5.9)) / TONE_RMS)).isCloseTo(-12, within(0.1));
    assertThat(Signals.peak(between(sound, 6.01, 8))).isZero();
    assertThat(Signals.largestStep(between(sound, 0.1, 8)))
        .isLessThan(1.1 * Signals.largestStep(tone));
  }

  @Test
  void aDrawnFilterClosesOverTime() {
    float[] sound =
        play(
            "'filterCurve': [" + point(2, 0) + point(4, -1) + "]", 16, Signals.tone(1000, 10, 0.2));
    assertThat(rms(between(sound, 1, 1.9))).isCloseTo(TONE_RMS, withinPercentage(0.1));
    assertThat(decibels(rms(between(sound, 6.5, 7.5)) / TONE_RMS)).isLessThan(-45);
  }

  @Test
  void metersReadEachTrackAfterItsFaderAndTheMasterBeforeItsLimiter() {
    float[] tone = Signals.tone(440, 4, 0.8);
    String blocks = "'blocks': [" + block(1, 1, 4) + "]}";
    Recipe recipe =
        Recipes.of(MASTER, "{'id': 'x', " + blocks, "{'id': 'y', 'volume': -6.0206, " + blocks);
    var readings = new ArrayList<LevelMeters.Reading>();
    Renders.read(
        Renders.mix(recipe, SongAudio.of(Pcm.of(MIX_RATE, tone, tone)), SONG)
            .from(0, readings::add),
        MIX_RATE);
    LevelMeters.Reading reading = readings.get(5);
    assertThat(new float[] {reading.tracks().get("x"), reading.tracks().get("y"), reading.master()})
        .containsExactly(new float[] {0.8f, 0.4f, 1.2f}, within(0.001f));
  }

  @Test
  void aRangeIsTheSameSoundAsInTheWholeWithTheEchoesThatReachIntoIt() {
    float[] hits = Signals.hits(STEADY, 10);
    Mix mix =
        Renders.mix(
            recipe(MASTER, "'echo': 0.5, 'reverb': 0.3", 16),
            SongAudio.of(Pcm.of(MIX_RATE, hits, hits)),
            SONG);
    var range = Mixdown.of(mix, new BarRange(5, 5));
    float[] cut = Signals.left(Renders.read(range.sound(), range.frames()));
    float[] whole = Signals.left(Renders.read(mix.from(0), mix.frames()));
    assertThat(cut).hasSize(2 * MIX_RATE);
    assertThat(Signals.peak(cut)).isGreaterThan(0.05);
    assertThat(Signals.peak(Signals.minus(between(cut, 0.25, 1.75), between(whole, 8.25, 9.75))))
        .isLessThan(0.001);
  }

  private static String point(int bar, double value) {
    return "{'at': {'bar': " + bar + "}, 'value': " + value + "},";
  }

  private static float[] play(String knobs, double beats, float[] song) {
    return Renders.render(recipe(MASTER, knobs, beats), song, SONG);
  }

  private static Recipe recipe(String master, String knobs, double beats) {
    return Recipes.of(master, "{" + knobs + ", 'blocks': [" + block(1, 1, beats) + "]}");
  }

  private static double decibels(double ratio) {
    return Math.max(-200, 20 * Math.log10(ratio));
  }
}
