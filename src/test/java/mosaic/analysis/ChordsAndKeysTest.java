package mosaic.analysis;

import static mosaic.analysis.Analyses.at;
import static mosaic.analysis.Analyses.hear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import mosaic.analysis.Sketch.Texture;
import mosaic.music.Beat;
import mosaic.music.Chord;
import mosaic.music.ChordChange;
import mosaic.music.Key;
import mosaic.music.SongMetadata;
import mosaic.music.Zone;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class ChordsAndKeysTest {
  /** About the smallest difference of pitch that a listener notices. */
  private static final double IN_TUNE_CENTS = 4;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "C G Am F Dm Em F G",
        "F#m D A E Bm C#m D C#",
        "Ebmaj7 Cm7 Fm7 Bb7 Gm7 C7 Abmaj7 Bb7",
        "D Asus4 A Bm Gsus2 C#dim D A7"
      })
  void chordsAreNamedAndChangeOnBeats(String chords) {
    SongMetadata song = hear(Sketch.inFour(100).play(chords, 1));

    assertThat(song.chords())
        .extracting(ChordChange::chord)
        .filteredOn(chord -> !chord.equals(Chord.NONE))
        .isEqualTo(Arrays.stream(chords.split(" ")).map(Sketch::chord).toList());
    List<Double> beats = song.grid().beats().stream().map(Beat::time).toList();
    assertThat(song.chords()).extracting(ChordChange::time).isSubsetOf(beats);
  }

  @Test
  void aDrumBreakHasNoChord() {
    var sketch = Sketch.inFour(120).play("C F", 3).play(Texture.DRUMS_ALONE, "C", 4).play("C F", 3);

    assertThat(at(hear(sketch).chords(), 16).chord()).isEqualTo(Chord.NONE);
  }

  @Test
  void aDrumLoopHasAGridButNoKey() {
    SongMetadata song = hear(Sketch.inFour(120).play(Texture.DRUMS_ALONE, "C", 12));

    assertThat(song.grid().bpm()).isCloseTo(120, within(0.1));
    assertThat(song.mainZone().key()).isNull();
    assertThat(song.song().tuning()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "C F G C, C major",
    "E C#m A B, E major",
    "Ab Db Bbm Eb7, Ab major",
    "Am Dm E7 Am, A minor",
    "Fm Db Eb Fm, F minor"
  })
  void theKeyIsFound(String chords, String key) {
    assertThat(hear(Sketch.inFour(116).play(chords, 3)).zones())
        .extracting(Zone::key)
        .containsExactly(Key.parse(key));
  }

  @ParameterizedTest
  @CsvSource({"Ab Db Eb Ab, 3, Ab major", "A D E A, 4, A major", "C F Dm G, 6, C major"})
  void aLastingMoveToAnotherKeyIsAZone(String chords, int times, String key) {
    var sketch = Sketch.inFour(120).play("G C D G", 6).play(chords, times);

    List<Zone> zones = hear(sketch).zones();

    assertThat(zones).extracting(Zone::key).containsExactly(Key.parse("G major"), Key.parse(key));
    assertThat(zones.get(1).time()).isCloseTo(sketch.partStarts().get(1), within(2.1));
  }

  @Test
  void borrowedChordsAreNotAZone() {
    var sketch = Sketch.inFour(100).play("C F G C", 2).play("C Fm Ab Bb", 1).play("C F G C", 2);

    assertThat(hear(sketch).zones()).extracting(Zone::key).containsExactly(Key.C_MAJOR);
  }

  @ParameterizedTest
  @ValueSource(ints = {-44, -23, -7, 0, 12, 31, 45})
  void aSongOffConcertPitchKeepsItsChordsAndSaysHowFar(int cents) {
    SongMetadata song = hear(SketchPlayer.play(Sketch.inFour(120).play("D G A D", 2), cents));

    assertThat(song.song().tuning()).isCloseTo(cents, within(IN_TUNE_CENTS));
    assertThat(song.mainZone().key()).isEqualTo(Key.parse("D major"));
    assertThat(at(song.chords(), 3.5).chord()).isEqualTo(Chord.parse("G"));
  }
}
