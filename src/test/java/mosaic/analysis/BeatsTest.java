package mosaic.analysis;

import static mosaic.analysis.Hearing.hear;
import static mosaic.analysis.Hearing.nearestBeat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import mosaic.analysis.Score.Texture;
import mosaic.music.Beat;
import mosaic.music.Meter;
import mosaic.music.SongMetadata;
import mosaic.music.Zone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BeatsTest {
  private static final String CHORDS = "C Am F G";

  /** Two hits that are further apart than this are heard as a flam. */
  private static final double TIGHT_SECONDS = 0.008;

  private static final double PLAYED_SECONDS = 0.02;

  /** A tenth of a beat in a four-minute song. */
  private static final double EXACT_PERCENT = 0.02;

  @ParameterizedTest
  @ValueSource(doubles = {60, 68, 77.7, 90, 104.35, 120, 128, 141, 152, 160})
  void programmedMusicGetsItsExactTempoAndAGridOnTheHits(double bpm) {
    var score = Score.inFour(bpm).play(CHORDS, 4);

    SongMetadata song = hear(score);

    assertThat(song.grid().bpm()).isCloseTo(bpm, withinPercentage(EXACT_PERCENT));
    assertGridIs(score, song, TIGHT_SECONDS);
    assertNoJitter(song.grid().beats());
  }

  @ParameterizedTest
  @ValueSource(doubles = {174, 187, 200})
  void veryFastMusicIsExactInFullOrHalfTime(double bpm) {
    var score = Score.inFour(bpm).play(CHORDS, 6);

    SongMetadata song = hear(score);

    double found = song.grid().bpm();
    assertThat(found < 0.75 * bpm ? 2 * found : found)
        .isCloseTo(bpm, withinPercentage(EXACT_PERCENT));
    assertThat(score.beats())
        .filteredOn(beat -> beat.place() == 1)
        .allSatisfy(beat -> assertHit(song, beat, TIGHT_SECONDS));
  }

  @Test
  void theGridFollowsPlayersWhoSpeedUpAndSlowDown() {
    var score = Score.inFour(104).swaying(0.06).play(CHORDS, 6);

    assertGridIs(score, hear(score), PLAYED_SECONDS);
  }

  @Test
  void aMixOfTwoProgrammedSongsGetsBothTemposExactly() {
    var score = Score.inFour(96).play(CHORDS, 5).atTempo(128).play(CHORDS, 6);

    SongMetadata song = hear(score);

    assertThat(score.beats())
        .filteredOn(beat -> Math.abs(beat.time() - score.partStarts().get(1)) > 2)
        .allSatisfy(beat -> assertHit(song, beat, TIGHT_SECONDS));
    List<Beat> beats = song.grid().beats();
    assertNoJitter(beats.subList(8, 72));
    assertNoJitter(beats.subList(96, 168));
  }

  @Test
  void theGridCarriesOnThroughASilentBreak() {
    var score = Score.inFour(123).play(CHORDS, 3).play(Texture.SILENCE, CHORDS, 1).play(CHORDS, 3);

    assertGridIs(score, hear(score), TIGHT_SECONDS);
  }

  @ParameterizedTest
  @CsvSource({"4/4, 110", "3/4, 100", "3/4, 150", "6/8, 60", "6/8, 84"})
  void barsAreCountedInTheirMeter(String signature, double bpm) {
    Meter meter = Meter.parse(signature);
    var score = new Score(bpm, meter).play(CHORDS, 5);

    SongMetadata song = hear(score);

    assertThat(song.zones()).extracting(Zone::meter).containsExactly(meter);
    assertGridIs(score, song, TIGHT_SECONDS);
  }

  @Test
  void aPickupComesBeforeTheFirstBar() {
    var score = Score.inFour(112).playBeats("G", 4, 4).play(CHORDS, 4);

    assertGridIs(score, hear(score), TIGHT_SECONDS);
  }

  @Test
  void aStrayShortBarMovesTheBarLinesButNotTheMeter() {
    var score = Score.inFour(112).play(CHORDS, 3).playBeats("Dm", 1, 2).play(CHORDS, 3);

    SongMetadata song = hear(score);

    assertGridIs(score, song, TIGHT_SECONDS);
    assertThat(song.zones()).extracting(Zone::meter).containsExactly(Meter.FOUR_FOUR);
  }

  @Test
  void aSongThatStartsOnItsFirstSampleKeepsItsFirstBeat() {
    var score = Score.inFour(126).startingAt(0).play(CHORDS, 3);

    assertGridIs(score, hear(score), TIGHT_SECONDS);
  }

  @Test
  void beatsThatAreNotHeardAreMarkedAsDoubtful() {
    var score = Score.inFour(120).play(CHORDS, 3).play(Texture.SILENCE, CHORDS, 2).play(CHORDS, 3);

    SongMetadata song = hear(score);

    assertThat(nearestBeat(song, 12).confidence()).isGreaterThan(0.8);
    assertThat(nearestBeat(song, 32).confidence()).isLessThan(0.4);
  }

  private static void assertGridIs(Score score, SongMetadata song, double toleranceSeconds) {
    for (Beat beat : score.beats()) {
      assertHit(song, beat, toleranceSeconds);
      assertThat(nearestBeat(song, beat.time()).place()).as("%s", beat).isEqualTo(beat.place());
    }
    // The sound may reach to the beat after the last.
    assertThat(song.grid().beats().size() - score.beats().size()).isBetween(0, 1);
  }

  private static void assertHit(SongMetadata song, Beat beat, double toleranceSeconds) {
    assertThat(nearestBeat(song, beat.time()).time())
        .isCloseTo(beat.time(), within(toleranceSeconds));
  }

  private static void assertNoJitter(List<Beat> beats) {
    double length = beats.get(1).time() - beats.get(0).time();
    for (int i = 1; i < beats.size(); i++) {
      assertThat(beats.get(i).time() - beats.get(i - 1).time()).isCloseTo(length, within(1e-9));
    }
  }
}
