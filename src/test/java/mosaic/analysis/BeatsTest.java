package mosaic.analysis;

import static mosaic.analysis.Analyses.EXACT_PERCENT;
import static mosaic.analysis.Analyses.TIGHT_SECONDS;
import static mosaic.analysis.Analyses.hear;
import static mosaic.analysis.Analyses.nearestBeat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import mosaic.analysis.Sketch.Texture;
import mosaic.music.Beat;
import mosaic.music.Meter;
import mosaic.music.SongMetadata;
import mosaic.music.Zone;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class BeatsTest {
  private static final String CHORDS = "C Am F G";

  private static final double PLAYED_SECONDS = 0.02;

  @ParameterizedTest
  @ValueSource(doubles = {60, 68, 77.7, 90, 104.35, 120, 128, 141, 152, 160})
  void programmedMusicGetsItsExactTempoAndAGridOnTheHits(double bpm) {
    var sketch = Sketch.inFour(bpm).play(CHORDS, 4);

    SongMetadata song = hear(sketch);

    assertThat(song.grid().bpm()).isCloseTo(bpm, withinPercentage(EXACT_PERCENT));
    assertGridIs(sketch, song, TIGHT_SECONDS);
    assertNoJitter(song.grid().beats());
  }

  @ParameterizedTest
  @ValueSource(doubles = {174, 187, 200})
  void veryFastMusicIsExactInFullOrHalfTime(double bpm) {
    var sketch = Sketch.inFour(bpm).play(CHORDS, 6);

    SongMetadata song = hear(sketch);

    double found = song.grid().bpm();
    assertThat(found < 0.75 * bpm ? 2 * found : found)
        .isCloseTo(bpm, withinPercentage(EXACT_PERCENT));
    assertThat(sketch.beats())
        .filteredOn(beat -> beat.place() == 1)
        .allSatisfy(beat -> assertHit(song, beat, TIGHT_SECONDS));
  }

  @Test
  void theGridFollowsPlayersWhoSpeedUpAndSlowDown() {
    var sketch = Sketch.inFour(104).swaying(0.06).play(CHORDS, 6);

    assertGridIs(sketch, hear(sketch), PLAYED_SECONDS);
  }

  @Test
  void aMixOfTwoProgrammedSongsGetsBothTemposExactly() {
    var sketch = Sketch.inFour(96).play(CHORDS, 5).atTempo(128).play(CHORDS, 6);

    SongMetadata song = hear(sketch);

    assertThat(sketch.beats())
        .filteredOn(beat -> Math.abs(beat.time() - sketch.partStarts().get(1)) > 2)
        .allSatisfy(beat -> assertHit(song, beat, TIGHT_SECONDS));
    List<Beat> beats = song.grid().beats();
    assertNoJitter(beats.subList(8, 72));
    assertNoJitter(beats.subList(96, 168));
  }

  @Test
  void theGridCarriesOnThroughASilentBreak() {
    var sketch =
        Sketch.inFour(123).play(CHORDS, 3).play(Texture.SILENCE, CHORDS, 1).play(CHORDS, 3);

    assertGridIs(sketch, hear(sketch), TIGHT_SECONDS);
  }

  @ParameterizedTest
  @CsvSource({"4/4, 110", "3/4, 100", "3/4, 150", "6/8, 60", "6/8, 84"})
  void barsAreCountedInTheirMeter(String signature, double bpm) {
    Meter meter = Meter.parse(signature);
    var sketch = new Sketch(bpm, meter).play(CHORDS, 5);

    SongMetadata song = hear(sketch);

    assertThat(song.zones()).extracting(Zone::meter).containsExactly(meter);
    assertGridIs(sketch, song, TIGHT_SECONDS);
  }

  @Test
  void aPickupComesBeforeTheFirstBar() {
    var sketch = Sketch.inFour(112).playBeats("G", 4, 4).play(CHORDS, 4);

    assertGridIs(sketch, hear(sketch), TIGHT_SECONDS);
  }

  @Test
  void aStrayShortBarMovesTheBarLinesButNotTheMeter() {
    var sketch = Sketch.inFour(112).play(CHORDS, 3).playBeats("Dm", 1, 2).play(CHORDS, 3);

    SongMetadata song = hear(sketch);

    assertGridIs(sketch, song, TIGHT_SECONDS);
    assertThat(song.zones()).extracting(Zone::meter).containsExactly(Meter.FOUR_FOUR);
  }

  @Test
  void aSongThatStartsOnItsFirstSampleKeepsItsFirstBeat() {
    var sketch = Sketch.inFour(126).startingAt(0).play(CHORDS, 3);

    assertGridIs(sketch, hear(sketch), TIGHT_SECONDS);
  }

  @Test
  void beatsThatAreNotHeardAreMarkedAsDoubtful() {
    var sketch =
        Sketch.inFour(120).play(CHORDS, 3).play(Texture.SILENCE, CHORDS, 2).play(CHORDS, 3);

    SongMetadata song = hear(sketch);

    assertThat(nearestBeat(song, 12).confidence()).isGreaterThan(0.8);
    assertThat(nearestBeat(song, 32).confidence()).isLessThan(0.4);
  }

  private static void assertGridIs(Sketch sketch, SongMetadata song, double toleranceSeconds) {
    for (Beat beat : sketch.beats()) {
      assertHit(song, beat, toleranceSeconds);
      assertThat(nearestBeat(song, beat.time()).place()).as("%s", beat).isEqualTo(beat.place());
    }
    // The sound may reach to the beat after the last.
    assertThat(song.grid().beats().size() - sketch.beats().size()).isBetween(0, 1);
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
