package mosaic.authoring.fixes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import mosaic.music.Beat;
import mosaic.music.ChordChange;
import mosaic.music.MetadataLayer;
import mosaic.music.Meter;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.testing.Songs;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class GridFixesTest {
  private static final FixScope ALL = FixScope.wholeSong(0);

  @Property(seed = "1", tries = 100)
  void halvingUndoesDoublingOnADriftingGrid(@ForAll long seed) {
    SongMetadata song = Songs.random(seed);
    SongMetadata doubled = TempoFixes.twice(ALL).applyTo(song);
    assertThat(doubled.grid().bpm()).isCloseTo(2 * song.grid().bpm(), within(1.0));
    SongMetadata back = TempoFixes.halve(ALL).applyTo(doubled);
    assertThat(Difference.between(song, back)).isEmpty();
  }

  @Property(seed = "2", tries = 300)
  void aFixLeavesTheRestAloneAndTheBarsWhole(@ForAll long seed) {
    var random = new Random(seed);
    SongMetadata song = Songs.random(seed);
    List<Beat> beats = song.grid().beats();
    int from = 5 + random.nextInt(10);
    int to = from + 2 + random.nextInt(15);
    var scope =
        new FixScope(
            new Span(beats.get(from).time(), beats.get(to).time()), beats.get(from).time());
    List<Fix> fixes =
        List.of(
            TempoFixes.halve(scope),
            TempoFixes.twice(scope),
            TempoFixes.steady(scope, 60 + random.nextInt(120)),
            TempoFixes.downbeat(scope),
            TempoFixes.meter(scope, new Meter(5, 4)),
            BeatFixes.shiftHalf(scope, random.nextBoolean()),
            BeatFixes.nudge(scope, 0.02),
            BeatFixes.delete(scope));
    for (Fix fix : fixes) {
      SongMetadata fixed = fix.applyTo(song);
      List<Beat> result = fixed.grid().beats();
      assertThat(result.subList(0, from))
          .as(fix.label())
          .map(Beat::time)
          .isEqualTo(times(beats.subList(0, from)));
      assertThat(times(result))
          .as(fix.label())
          .endsWith(times(beats.subList(to, beats.size())).toArray(Double[]::new));
      assertThat(fixed.chords())
          .map(ChordChange::chord)
          .isEqualTo(song.chords().stream().map(ChordChange::chord).toList());
      for (int i = 1; i < result.size(); i++) {
        assertThat(result.get(i).place()).as(fix.label()).isIn(1, result.get(i - 1).place() + 1);
      }
    }
  }

  @Test
  void aDownbeatInTheFirstBarMakesAPickupAndALaterOneAShortBar() {
    assertThat(beatsAfter(TempoFixes.downbeat(FixScope.from(1))))
        .isEqualTo("0 4, 1 1, 2 2, 3 3, 4 4, 5 1, 6 2, 7 3");
    assertThat(beatsAfter(TempoFixes.downbeat(FixScope.from(6))))
        .isEqualTo("0 1, 1 2, 2 3, 3 4, 4 1, 5 2, 6 1, 7 2");
    assertThat(beatsAfter(TempoFixes.downbeat(FixScope.wholeSong(6))))
        .isEqualTo("0 3, 1 4, 2 1, 3 2, 4 3, 5 4, 6 1, 7 2");
  }

  @Test
  void aMeterStartsWithTheCursorsBar() {
    SongMetadata song =
        TempoFixes.meter(FixScope.from(5), new Meter(3, 4)).applyTo(Songs.ofChords("C G"));
    assertThat(Songs.shown(song, MetadataLayer.BEATS)).endsWith("3 4, 4 1, 5 2, 6 3, 7 1");
    assertThat(Songs.shown(song, MetadataLayer.METERS)).isEqualTo("0 4/4, 4 3/4");
  }

  @Test
  void singleBeatsAreAddedDeletedAndMovedWithTheirChords() {
    assertThat(beatsAfter(BeatFixes.add(1.5))).startsWith("0 1, 1 2, 1.5 3, 2 4, 3 5, 4 1");
    assertThat(beatsAfter(BeatFixes.delete(new FixScope(new Span(4, 5), 4))))
        .endsWith("3 4, 5 1, 6 2, 7 3");
    assertThat(
            Songs.shown(
                BeatFixes.move(4, 4.1).applyTo(Songs.ofChords("C G")), MetadataLayer.CHORDS))
        .isEqualTo("0 C:maj, 4.1 G:maj");
    assertThatThrownBy(() -> beatsAfter(BeatFixes.delete(ALL)))
        .hasMessage("a song needs at least two beats");
  }

  @Test
  void aTypedTempoRunsThroughTheCursor() {
    assertThat(beatsAfter(TempoFixes.steady(FixScope.from(4), 80)))
        .endsWith("3 4, 4 1, 4.75 2, 5.5 3, 6.25 4, 7 1, 7.75 2");
  }

  @Test
  void anOddBarIsFlaggedUntilItIsConfirmed() {
    SongMetadata song =
        BeatFixes.delete(new FixScope(new Span(6, 7), 6)).applyTo(Songs.ofChords("C G C G"));
    assertThat(ReviewFlag.in(song))
        .map(ReviewFlag::reason)
        .containsExactly("the tempo jumps, and a bar has an odd length");
    assertThat(
            ReviewFlag.in(
                BeatFixes.confirm(new FixScope(ReviewFlag.in(song).get(0).span(), 0))
                    .applyTo(song)))
        .isEmpty();
  }

  private static String beatsAfter(Fix fix) {
    return Songs.shown(fix.applyTo(Songs.ofChords("C G")), MetadataLayer.BEATS);
  }

  private static List<Double> times(List<Beat> beats) {
    return beats.stream().map(Beat::time).toList();
  }

  @Test
  void aMistypedTempoLeavesChordsOnTheirMusic() {
    SongMetadata song = Songs.ofChords("C F G C Am F G C");
    assertThat(TempoFixes.steady(FixScope.wholeSong(0), 56).applyTo(song).chords())
        .isEqualTo(song.chords());
  }
}
