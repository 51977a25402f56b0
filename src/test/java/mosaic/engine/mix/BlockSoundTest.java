package mosaic.engine.mix;

import static mosaic.audio.Pcm.MIX_RATE;
import static mosaic.testing.Recipes.block;
import static mosaic.testing.Recipes.track;
import static mosaic.testing.Renders.render;
import static mosaic.testing.Signals.between;
import static mosaic.testing.Signals.rms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mosaic.audio.Pcm;
import mosaic.audio.spectrum.Fft;
import mosaic.audio.spectrum.StereoSpectrum;
import mosaic.music.BeatGrid;
import mosaic.music.Part;
import mosaic.music.SongMetadata;
import mosaic.testing.KnownParts;
import mosaic.testing.Recipes;
import mosaic.testing.Renders;
import mosaic.testing.Signals;
import mosaic.testing.SyntheticVowel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fades, nudges, reverse, formants, parts and the master's changes. */
class BlockSoundTest {
  private static final String MASTER = "'bpm': 120, 'key': 'C', 'levelling': false";
  private static final BeatGrid STEADY = Signals.grid(120, 40, 0);
  private static final SongMetadata SONG = Signals.metadata(STEADY, "C");
  private static final KnownParts PARTS = new KnownParts(Signals.song("Parts", 132, "G"), 9);

  @Test
  void fadesStartAndEndInSilenceAndAreThreeDecibelsDownHalfWay() {
    float[] level = new float[12 * MIX_RATE];
    Arrays.fill(level, 0.5f);
    float[] sound =
        render(
            Recipes.of(MASTER, track(block(1, 1, 16, "'fadeIn': 4", "'fadeOut': 8"))), level, SONG);
    assertThat(at(sound, 0, 1, 3, 6, 7.999))
        .containsExactly(new double[] {0, 0.3536, 0.5, 0.3536, 0}, within(0.001));
  }

  @Test
  void aCrossfadeKeepsThePowerAndReachesIntoBothBlocks() {
    var random = new Random(1);
    float[] noise = new float[20 * MIX_RATE];
    IntStream.range(0, noise.length)
        .forEach(i -> noise[i] = (float) (0.05 * random.nextGaussian()));
    float[] sound =
        render(
            Recipes.of(MASTER, track(block(1, 1, 8), block(3, 7, 8, "'crossfade': 8"))),
            noise,
            SONG);
    for (double start = 1.5; start < 6.5; start += 0.5) {
      assertThat(rms(between(sound, start, start + 0.5))).isCloseTo(0.05, withinPercentage(3));
    }
    assertThat(rms(Signals.minus(between(sound, 1, 1.75), between(noise, 1.5, 2.25)))).isZero();
    assertThat(rms(Signals.minus(between(sound, 3, 3.75), between(noise, 3.5, 4.25))))
        .isGreaterThan(0.01);
  }

  @ParameterizedTest
  @CsvSource({"0.1, 2.05", "-0.5, 1.75"})
  void aNudgeMovesTheSoundAndKeepsItsFirstHit(double nudge, double first) {
    float[] sound =
        render(
            Recipes.of(MASTER, track(block(2, 2, 2, "'nudge': " + nudge))),
            Signals.hits(STEADY, 6),
            SONG);
    assertThat(Signals.onsets(sound, 0.45).stream().mapToDouble(time -> time).toArray())
        .containsExactly(new double[] {first, first + 0.5}, within(1e-4));
  }

  @Test
  void aReversedLoopRunsBackwardsThroughEachPass() {
    float[] ramp = new float[12 * MIX_RATE];
    IntStream.range(0, ramp.length).forEach(i -> ramp[i] = i / 100f / MIX_RATE);
    float[] sound =
        render(
            Recipes.of(MASTER, track(block(1, 2, 8, "'loop': 4", "'reverse': true"))), ramp, SONG);
    // The ramp tells the song's time: bar 2 runs from 2.5 to 4.5 s.
    assertThat(at(sound, 0.25, 1.75, 2.25))
        .containsExactly(new double[] {0.0425, 0.0275, 0.0425}, within(1e-5));
  }

  @Test
  void aBlockFollowsTheMastersChangeOfKey() {
    String master = MASTER + ", 'keyChanges': [{'at': {'bar': 2}, 'key': 'B', 'scale': 'minor'}]";
    float[] sound =
        render(Recipes.of(master, track(block(1, 1, 8))), Signals.tone(440, 6, 0.4), SONG);
    assertThat(Signals.hertz(sound, 0.1, 1.9)).isCloseTo(440, within(0.1));
    assertThat(Signals.hertz(sound, 2.1, 3.9)).isCloseTo(493.88, within(0.1));
  }

  @Test
  void beatsFollowATempoRamp() {
    String master = "'bpm': 100, 'tempoChanges': [{'at': {'bar': 3}, 'bpm': 140, 'ramp': true}]";
    List<Double> onsets =
        Signals.onsets(
            render(Recipes.of(master, track(block(1, 1, 9))), Signals.hits(STEADY, 8), SONG), 0.15);
    // At 100 + 5b BPM, beat b comes after the integral of 60 / (100 + 5b).
    assertThat(onsets.stream().mapToDouble(time -> time).toArray())
        .containsExactly(
            IntStream.range(0, 9).mapToDouble(beat -> 12 * Math.log1p(beat / 20.0)).toArray(),
            within(0.001));
  }

  @ParameterizedTest
  @CsvSource({"AH, 5", "EE, -4"})
  void aShiftedVoiceKeepsItsVowelUnlessItIsToldNotTo(SyntheticVowel vowel, int shift) {
    float[] voice = vowel.sung(165, 2.5);
    ToDoubleFunction<String> distance =
        formants ->
            vowel.distanceOf(
                render(
                    Recipes.of(
                        MASTER,
                        track(block(1, 1, 3, "'shift': " + shift, "'formants': " + formants))),
                    voice,
                    SONG),
                165 * Math.pow(2, shift / 12.0));
    assertThat(distance.applyAsDouble("null")).isLessThan(0.6 * distance.applyAsDouble("false"));
  }

  @ParameterizedTest
  @CsvSource({"DRUMS, NO_DRUMS", "BASS, NO_BASS", "CENTRE, NO_CENTRE"})
  void aPartIsNearerItsInstrumentThanTheSongIsAndAddsUpToTheSongWithItsOpposite(
      Part part, Part opposite) {
    Pcm whole = PARTS.estimated(Part.WHOLE);
    Pcm estimate = PARTS.estimated(part);
    Pcm truth = PARTS.truth(part);
    assertThat(Renders.purity(estimate, truth))
        .isGreaterThan(3)
        .isGreaterThan(Renders.purity(whole, truth) + 5);
    float[] rest = Signals.minus(Signals.left(whole), Signals.left(estimate));
    assertThat(Signals.peak(Signals.minus(rest, Signals.left(PARTS.estimated(opposite)))))
        .isLessThan(1e-4);
  }

  @Test
  void aListenerWithoutTheStemHearsTheNearestPart() {
    float[] hits = Signals.hits(STEADY, 4);
    assertThat(
            Arrays.mismatch(
                render(Recipes.of(MASTER, track(block(1, 1, 4, "'stem': 'drums'"))), hits, SONG),
                render(Recipes.of(MASTER, track(block(1, 1, 4, "'part': 'drums'"))), hits, SONG)))
        .isEqualTo(-1);
  }

  @Test
  void theTransformAgreesWithTheDefinition() {
    var random = new Random(1);
    var spectrum = new StereoSpectrum();
    IntStream.range(0, StereoSpectrum.SIZE)
        .forEach(i -> spectrum.re[i] = random.nextFloat() - 0.5f);
    float[] sound = spectrum.re.clone();
    new Fft(StereoSpectrum.SIZE).forward(spectrum.re, spectrum.im);
    for (int bin = 0; bin < StereoSpectrum.SIZE; bin += 37) {
      double step = -2 * Math.PI * bin / StereoSpectrum.SIZE;
      assertThat((double) spectrum.re[bin])
          .isCloseTo(
              IntStream.range(0, sound.length)
                  .mapToDouble(i -> sound[i] * Math.cos(step * i))
                  .sum(),
              within(1e-4));
      assertThat((double) spectrum.im[bin])
          .isCloseTo(
              IntStream.range(0, sound.length)
                  .mapToDouble(i -> sound[i] * Math.sin(step * i))
                  .sum(),
              within(1e-4));
    }
  }

  private static double[] at(float[] sound, double... seconds) {
    return DoubleStream.of(seconds).map(time -> sound[(int) (time * MIX_RATE)]).toArray();
  }
}
