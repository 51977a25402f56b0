package mosaic.engine.mix;

import static mosaic.audio.Pcm.MIX_RATE;
import static mosaic.testing.Recipes.block;
import static mosaic.testing.Recipes.track;
import static mosaic.testing.Signals.between;
import static mosaic.testing.Signals.hertz;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mosaic.audio.Pcm;
import mosaic.audio.StereoSource;
import mosaic.audio.WavFile;
import mosaic.demo.DemoScore;
import mosaic.music.BeatGrid;
import mosaic.music.Key;
import mosaic.music.Meter;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.music.Zone;
import mosaic.recipe.Recipe;
import mosaic.testing.Recipes;
import mosaic.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MixTest {
  private static final String IN_C = "'bpm': 120, 'key': 'C', 'levelling': false";
  private static final BeatGrid STEADY = Signals.grid(120, 40, 0);
  private static final BeatGrid DRIFTING = Signals.grid(104, 40, 0.05);
  private static final float[] A_440 = Signals.tone(440, 24, 0.4);

  @Test
  void thirtyTwoBeatsAt120Are705600Frames() {
    assertThat(mix(Recipes.of(IN_C, track(block(1, 1, 32))), Map.of()).frames()).isEqualTo(705_600);
  }

  @ParameterizedTest
  @CsvSource({"120, C, 1", "84, D, 1", "140, G, 1", "200, C, 0.5", "56, A, 2"})
  void everyBeatOfADriftingSongLandsOnTheMastersBeat(double bpm, String key, double rate) {
    Recipe recipe =
        Recipes.of(
            "'bpm': %s, 'key': '%s'".formatted(bpm, key),
            track(block(2, 2, 16 / rate, "'rate': " + rate)));
    List<Double> onsets =
        Signals.onsets(
            render(recipe, Signals.hits(DRIFTING, 24), Signals.metadata(DRIFTING, "C")), 0.15);
    assertThat(onsets).hasSize(16);
    for (int beat = 0; beat < 16; beat++) {
      assertThat(onsets.get(beat)).isCloseTo((4 + beat / rate) * 60 / bpm, within(0.001));
    }
  }

  @Test
  void beatsFollowATempoChange() {
    Recipe recipe =
        Recipes.of(
            "'bpm': 120, 'tempoChanges': [{'at': {'bar': 2}, 'bpm': 100}]", track(block(1, 1, 8)));
    List<Double> onsets =
        Signals.onsets(
            render(recipe, Signals.hits(DRIFTING, 24), Signals.metadata(DRIFTING, "C")), 0.15);
    assertThat(onsets.stream().mapToDouble(time -> time).toArray())
        .containsExactly(new double[] {0, 0.5, 1, 1.5, 2, 2.6, 3.2, 3.8}, within(0.001));
  }

  @ParameterizedTest
  @CsvSource({
    "C major, F, 0, , 587.33",
    "C major, A, 0, , 369.99",
    "A minor, C, 0, , 440",
    "C major, C, 30, , 432.44",
    "C major, F, 0, -1, 415.30"
  })
  void aSongIsShiftedIntoKeyAndIntoTune(
      String songKey, String masterKey, double tuning, Integer shift, double expected) {
    SongMetadata plain = Signals.metadata(DRIFTING, songKey);
    var song =
        new SongMetadata(SongInfo.of(0, tuning), plain.zones(), DRIFTING, List.of(), List.of());
    Recipe recipe =
        Recipes.of(
            "'bpm': 120, 'levelling': false, 'key': '" + masterKey + "'",
            track(block(1, 1, 8, "'shift': " + shift)));
    float[] sound = render(recipe, A_440, song);
    assertThat(hertz(sound, 0.5, 3.5)).isCloseTo(expected, within(0.1));
    assertThat(Signals.rms(between(sound, 0.5, 3.5)))
        .isCloseTo(0.4 / Math.sqrt(2), withinPercentage(1));
  }

  @Test
  void eachZoneGetsItsOwnShift() {
    var zones =
        List.of(
            new Zone(0, Key.C_MAJOR, Meter.FOUR_FOUR),
            new Zone(4.49, Key.parse("D"), Meter.FOUR_FOUR));
    var song = new SongMetadata(SongInfo.of(0, 0), zones, STEADY, List.of(), List.of());
    float[] sound = render(Recipes.of(IN_C, track(block(1, 1, 16))), A_440, song);
    assertThat(hertz(sound, 0.1, 3.95)).isCloseTo(440, within(0.1));
    assertThat(hertz(sound, 4.05, 7.9)).isCloseTo(392, within(0.1));
  }

  @Test
  void withNoStretchOrShiftTheSoundPassesUntouchedEvenAcrossASplit() {
    float[] sound =
        render(
            Recipes.of(IN_C, track(block(1, 2, 4), block(2, 3, 4))),
            A_440,
            Signals.metadata(STEADY, "C"));
    assertThat(Signals.peak(Signals.minus(between(sound, 0.25, 3.75), between(A_440, 2.75, 6.25))))
        .isLessThan(1e-6);
  }

  @Test
  void aLoopRepeatsItsPartFromItsOffset() {
    float[] ramp = new float[24 * MIX_RATE];
    IntStream.range(0, ramp.length).forEach(i -> ramp[i] = i / 100f / MIX_RATE);
    Recipe recipe = Recipes.of(IN_C, track(block(1, 2, 10, "'loop': 4, 'loopOffset': 1")));
    float[] sound = render(recipe, ramp, Signals.metadata(STEADY, "C"));
    // The ramp tells the song's time: bar 2 runs from 2.5 to 4.5 s.
    assertThat(
            DoubleStream.of(0.25, 1.25, 1.75, 3.25, 3.75, 4.75)
                .map(time -> 100 * sound[(int) (time * MIX_RATE)])
                .toArray())
        .containsExactly(new double[] {3.25, 4.25, 2.75, 4.25, 2.75, 3.75}, within(0.001));
  }

  @Test
  void cutsAndLoopsDoNotClick() {
    Recipe recipe = Recipes.of(IN_C, track(block(2, 1, 3.3), block(3, 4, 7, "'loop': 1.7")));
    float[] low = Signals.tone(97, 24, 0.8);
    assertThat(Signals.largestStep(render(recipe, low, Signals.metadata(DRIFTING, "C"))))
        .isLessThan(1.5 * Signals.largestStep(low));
  }

  @Test
  void layeredLoudSongsNeitherClipNorDistort() {
    String loud = track(block(2, 1, 8, "'gain': 6"));
    float[] bass = Signals.tone(55, 24, 0.99);
    float[] sound = render(Recipes.of(IN_C, loud, loud, loud), bass, Signals.metadata(STEADY, "C"));
    assertThat(Signals.peak(sound)).isBetween(0.88, 0.8913);
    // A clipped sine would be fuller than this.
    assertThat(Signals.rms(between(sound, 3, 5)))
        .isCloseTo(0.891 / Math.sqrt(2), withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'volume': -6.0206 | 'name': '' | 0.6",
        "'mute': true | 'name': '' | 0.4",
        "'volume': -6.0206, 'solo': true | 'name': '' | 0.2",
        "'volume': -60 | 'mute': true | 0"
      })
  void tracksAreMixedAsTheyAreSet(String first, String second, double peak) {
    String blocks = ", 'blocks': [" + block(1, 1, 4) + "]}";
    Recipe recipe = Recipes.of(IN_C, "{" + first + blocks, "{" + second + blocks);
    assertThat(Signals.peak(render(recipe, A_440, Signals.metadata(STEADY, "C"))))
        .isCloseTo(peak, within(1e-4));
  }

  @Test
  void theSoundIsTheSameHoweverItIsCutIntoReads() {
    DemoScore score = Signals.song("Reads", 104, "D");
    var mix =
        mix(
            Recipes.of(IN_C, track(block(1, 2, 12, "'gain': 9"))),
            Map.of("a", new PlayableSong(SongAudio.of(score.render()), score.metadata())));
    byte[] whole = WavFile.samples(mix.from(0), (int) mix.frames());
    var pieces = new ByteArrayOutputStream();
    StereoSource sound = mix.from(0);
    var random = new Random(1);
    while (pieces.size() < whole.length) {
      pieces.writeBytes(WavFile.samples(sound, 1 + random.nextInt(9000)));
    }
    assertThat(Arrays.mismatch(pieces.toByteArray(), whole)).isEqualTo(whole.length);
  }

  @Test
  void aSeekKeepsTheBeat() {
    float[] hits = Signals.hits(DRIFTING, 24);
    var song =
        new PlayableSong(
            SongAudio.of(Pcm.of(MIX_RATE, hits, hits)), Signals.metadata(DRIFTING, "D"));
    float[] left = new float[MIX_RATE];
    mix(Recipes.of(IN_C, track(block(1, 1, 32))), Map.of("a", song))
        .from(MIX_RATE * 21 / 4)
        .read(left, new float[MIX_RATE], MIX_RATE);
    assertThat(Signals.onsets(left, 0.15).stream().mapToDouble(time -> time).toArray())
        .containsExactly(new double[] {0.25, 0.75}, within(0.001));
  }

  @Test
  void stretchingKeepsTheChannelsInStep() {
    float[] late = Arrays.copyOfRange(A_440, 33, A_440.length + 33);
    var song =
        new PlayableSong(
            SongAudio.of(Pcm.of(MIX_RATE, A_440, late)), Signals.metadata(DRIFTING, "D"));
    float[] left = new float[3 * MIX_RATE];
    float[] right = new float[left.length];
    mix(Recipes.of(IN_C, track(block(1, 1, 8))), Map.of("a", song))
        .from(0)
        .read(left, right, left.length);
    IntStream.range(0, left.length).forEach(i -> left[i] += right[i]);
    double expected = 0.4 * Math.sqrt(2) * Math.cos(Math.PI * 440 * 33 / MIX_RATE);
    assertThat(Signals.rms(between(left, 0.5, 3))).isCloseTo(expected, withinPercentage(1));
  }

  private static float[] render(Recipe recipe, float[] sound, SongMetadata metadata) {
    var mix =
        mix(
            recipe,
            Map.of("a", new PlayableSong(SongAudio.of(Pcm.of(MIX_RATE, sound, sound)), metadata)));
    float[] left = new float[(int) mix.frames()];
    mix.from(0).read(left, new float[left.length], left.length);
    return left;
  }

  private static Mix mix(Recipe recipe, Map<String, PlayableSong> songs) {
    return new Mix(recipe, block -> Optional.ofNullable(songs.get(block.song())));
  }
}
