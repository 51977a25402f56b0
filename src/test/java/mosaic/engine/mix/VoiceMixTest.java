package mosaic.engine.mix;

import static mosaic.audio.Pcm.MIX_RATE;
import static mosaic.testing.Recipes.block;
import static mosaic.testing.Signals.between;
import static mosaic.testing.Signals.rms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import mosaic.audio.Pcm;
import mosaic.engine.effects.Compressor;
import mosaic.music.Phrase;
import mosaic.music.Singing;
import mosaic.music.SongMetadata;
import mosaic.recipe.BarRange;
import mosaic.testing.Recipes;
import mosaic.testing.Renders;
import mosaic.testing.Signals;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Ducking and the voice polish. At 120 BPM from bar 1, the voice sings from 2 to 3 s and 5 to 6 s.
 */
class VoiceMixTest {
  private static final String MASTER = "'bpm': 120, 'levelling': false";
  private static final SongMetadata UNSUNG = Signals.metadata(Signals.grid(120, 24, 0), "C");
  private static final SongMetadata SUNG =
      UNSUNG.withSinging(
          new Singing(List.of(new Phrase(2.5, 3.5), new Phrase(5.5, 6.5)), Singing.Origin.PERSON));
  private static final float[] BAND = Signals.tone(200, 10, 0.2);
  private static final String DUCKED = "{'duck': 6, 'blocks': [" + block(1, 1, 16) + "]}";
  private static final String VOCALS = block(1, 1, 16, "'stem': 'vocals'");

  @Test
  void aTrackIsDownByItsDepthFromBeforeEachPhraseAndUntouchedBetweenThem() {
    float[] sound = firstTrack(mix(SUNG, DUCKED, Recipes.track(VOCALS)));
    float[] plain = firstTrack(mix(SUNG, Recipes.track(block(1, 1, 16)), Recipes.track(VOCALS)));
    assertThat(levelOf(sound, 2, 3.2)).isCloseTo(-6, within(0.01));
    assertThat(levelOf(sound, 5, 6.2)).isCloseTo(-6, within(0.01));
    assertThat(between(sound, 0, 1.9)).isEqualTo(between(plain, 0, 1.9));
    assertThat(between(sound, 3.61, 4.9)).isEqualTo(between(plain, 3.61, 4.9));
    assertThat(Signals.largestStep(between(sound, 1, 7)))
        .isLessThan(1.01 * Signals.largestStep(BAND));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'mute': true   | 'stem': 'vocals'                  | 2.5 | 0",
        "'volume': -60  | 'stem': 'vocals'                  | 2.5 | 0",
        "'name': ''     | 'gain': 0                         | 2.5 | 0",
        "'polish': true | 'gain': 0                         | 2.5 | -6",
        "'polish': true | 'stem': 'instrumental'            | 2.5 | 0",
        "'name': ''     | 'stem': 'vocals', 'loop': 8       | 6.7 | -6",
        "'name': ''     | 'stem': 'vocals', 'loop': 8       | 5.5 | 0",
        "'name': ''     | 'stem': 'vocals', 'rate': 0.5     | 4.2 | -6",
        "'name': ''     | 'stem': 'vocals', 'nudge': 1      | 2.1 | 0"
      })
  void onlyAVoiceThatIsHeardMakesItDuck(String track, String block, double seconds, double level) {
    String voice = "{" + track + ", 'blocks': [" + block(1, 1, 16, block) + "]}";
    assertThat(levelOf(firstTrack(mix(SUNG, DUCKED, voice)), seconds, seconds + 0.2))
        .isCloseTo(level, within(0.01));
  }

  @Test
  void aVoiceWithNoKnownPhrasesCountsForItsWholeBlockAndSoloChangesNothing() {
    String soloed = DUCKED.replace("'duck'", "'solo': true, 'duck'");
    float[] sound =
        firstTrack(mix(UNSUNG, soloed, Recipes.track(block(2, 1, 4, "'stem': 'vocals'"))));
    assertThat(levelOf(sound, 2, 4)).isCloseTo(-6, within(0.01));
    assertThat(levelOf(sound, 5, 7)).isCloseTo(0, within(0.01));
  }

  @Test
  void aTrackDoesNotDuckUnderItself() {
    assertThat(firstTrack(mix(SUNG, "{'duck': 6, 'blocks': [" + VOCALS + "]}")))
        .isEqualTo(firstTrack(mix(SUNG, Recipes.track(VOCALS))));
  }

  /** The static curve: 6 dB over the threshold come out as 3, and the knee's middle loses 3/8. */
  @ParameterizedTest
  @CsvSource({"-50, -47", "-27, -24.375", "-21, -21", "-9, -15"})
  void theCompressorFollowsItsCurve(double in, double out) {
    float[] left = Signals.tone(1000, 1, Math.sqrt(2) * Math.pow(10, in / 20));
    new Compressor(-27, 2, 3).apply(left, left.clone(), 0);
    assertThat(20 * Math.log10(rms(between(left, 0.5, 1)))).isCloseTo(out, within(0.05));
  }

  /** A Butterworth high-pass at 90 Hz takes 19.1 dB from 30 Hz; quiet sound is made up by 3. */
  @Test
  void thePolishTakesOutRumble() {
    float[] rumble = Signals.tone(30, 10, 0.02);
    assertThat(20 * Math.log10(rms(between(polished(rumble), 1, 3)) / rms(rumble)))
        .isCloseTo(-16.1, within(0.2));
  }

  @Test
  void thePolishHalvesDifferencesOfLevelAndLeavesAShortQuietTail() {
    float[] loud = polished(Signals.tone(1000, 10, 0.4));
    float[] soft = polished(Signals.tone(1000, 10, 0.1));
    double level = rms(between(loud, 1, 3));
    assertThat(level / rms(between(soft, 1, 3))).isCloseTo(2, within(0.01));
    assertThat(loud).hasSize((int) Math.round(4.6 * MIX_RATE));
    assertThat(20 * Math.log10(rms(between(loud, 4, 4.05)) / level)).isBetween(-30.0, -10.0);
    assertThat(20 * Math.log10(rms(between(loud, 4.55, 4.6)) / level)).isLessThan(-60);
  }

  @Property(seed = "1", tries = 8)
  void aSeekSoundsAsTheWholeDoesFromThere(@ForAll @IntRange(max = 7 * MIX_RATE) int frame) {
    Mix mix = song();
    float[] whole = Signals.left(Renders.read(mix.from(0), frame + MIX_RATE));
    float[] sought = Signals.left(Renders.read(mix.from(frame), MIX_RATE));
    float[] wanted = Arrays.copyOfRange(whole, frame, whole.length);
    assertThat(Signals.peak(Signals.minus(sought, wanted))).isLessThan(0.001);
  }

  @Test
  void exportedTracksAddUpToTheMixAndARangeIsCutFromIt() {
    Mix mix = song();
    float[] whole = sound(Mixdown.of(mix, null));
    List<Mixdown> tracks = Mixdown.of(mix, null).tracks();
    float[] rest = Signals.minus(Signals.minus(whole, sound(tracks.get(0))), sound(tracks.get(1)));
    assertThat(Signals.peak(rest)).isLessThan(1e-6);
    float[] range = between(sound(Mixdown.of(mix, new BarRange(3, 3))), 0.25, 1.75);
    assertThat(Signals.peak(Signals.minus(range, between(whole, 4.25, 5.75)))).isLessThan(0.001);
  }

  private static Mix song() {
    return mix(SUNG, DUCKED, "{'polish': true, 'blocks': [" + VOCALS + "]}");
  }

  /** The song is a steady tone, and its voice is two tones that beat three times a second. */
  private static Mix mix(SongMetadata song, String... tracks) {
    float[] voice = Signals.minus(Signals.tone(700, 10, 0.2), Signals.tone(703, 10, 0.15));
    SongAudio audio =
        SongAudio.of(Pcm.of(MIX_RATE, BAND, BAND))
            .orElse(stem -> Optional.of(Pcm.of(MIX_RATE, voice, voice)));
    return Renders.mix(Recipes.of(MASTER, tracks), audio, song);
  }

  private static float[] polished(float[] song) {
    String track = "{'polish': true, 'blocks': [" + block(1, 1, 8) + "]}";
    return Renders.render(Recipes.of(MASTER, track), song, UNSUNG);
  }

  private static float[] firstTrack(Mix mix) {
    return sound(Mixdown.of(mix, null).tracks().get(0));
  }

  private static float[] sound(Mixdown mixdown) {
    return Signals.left(Renders.read(mixdown.sound(), mixdown.frames()));
  }

  private static double levelOf(float[] sound, double from, double to) {
    return 20 * Math.log10(rms(between(sound, from, to)) / rms(BAND));
  }
}
