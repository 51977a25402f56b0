package mosaic.music;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.io.json.UnknownFields;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeTest {
  /** A pickup of one beat, then bars of 4, 2 and 4 beats, and a last downbeat. */
  private static final BeatGrid UNEVEN = grid(4, 1, 2, 3, 4, 1, 2, 1, 2, 3, 4, 1);

  @ParameterizedTest
  @CsvSource({
    "1, 1, 1",
    "0, 4, 0",
    "2, 1, 5",
    "3, 1, 7",
    "3, 2.5, 8.5",
    "4, 1, 11",
    "6, 1, 19",
    "-1, 1, -7"
  })
  void barOneStartsAtTheFirstDownbeat(int bar, double beat, double index) {
    assertThat(UNEVEN.bars().beatAt(new BarBeat(bar, beat))).isEqualTo(new SongBeat(index));
    assertThat(UNEVEN.bars().placeOf(new SongBeat(index))).isEqualTo(new BarBeat(bar, beat));
  }

  @Test
  void aGridIsDoubtfulOnlyIfMostOfItIsFaint() {
    assertThat(new BeatGrid(List.of(new Beat(0, 1, 0.2), new Beat(1, 2, 0.6))).isDoubtful())
        .isTrue();
    assertThat(new BeatGrid(List.of(new Beat(0, 1, 0.2), new Beat(1, 2))).isDoubtful()).isFalse();
  }

  @Test
  void timeRunsOnBeyondTheGrid() {
    assertThat(UNEVEN.secondsAt(new SongBeat(-1))).isEqualTo(0.5);
    assertThat(UNEVEN.secondsAt(new SongBeat(20))).isEqualTo(11);
    assertThat(UNEVEN.bpm()).isEqualTo(120);
  }

  @ParameterizedTest
  @CsvSource({"4/4, 4", "3/4, 3", "6/8, 2", "12/8, 4", "3/8, 3", "7/8, 7"})
  void compoundMetersAreCountedAsTheyAreFelt(String meter, int beats) {
    assertThat(Meter.parse(meter).beatsPerBar()).isEqualTo(beats);
  }

  @Test
  void aTempoJumpTakesEffectAtItsBeat() {
    var tempo = new TempoMap(120, List.of(change(8, 60, false)));
    assertThat(tempo.secondsAt(new MasterBeat(10))).isEqualTo(4 + 2);
  }

  @Test
  void aRampLastsTheIntegralOfItsBeatLengths() {
    var tempo = new TempoMap(60, List.of(change(60, 120, true)));
    // The integral of 60 / (60 + b) over 60 beats is 60 ln 2.
    assertThat(tempo.secondsAt(new MasterBeat(60))).isCloseTo(41.58883, within(1e-5));
    assertThat(tempo.bpmAt(new MasterBeat(30))).isEqualTo(90);
  }

  @Property(seed = "1", tries = 300)
  void beatsAndSecondsAreInversesOnTheMaster(
      @ForAll long seed, @ForAll @DoubleRange(min = -8, max = 500) double beat) {
    var random = new Random(seed);
    var changes =
        Stream.generate(
            () -> change(random.nextInt(400), 20 + random.nextInt(380), random.nextBoolean()));
    var tempo = new TempoMap(100, changes.limit(6).toList());
    double seconds = tempo.secondsAt(new MasterBeat(beat));
    assertThat(tempo.beatAt(seconds).value()).isCloseTo(beat, within(1e-6));
    assertThat(tempo.secondsAt(new MasterBeat(beat + 0.01))).isGreaterThan(seconds);
  }

  @Property(seed = "1", tries = 300)
  void placesSecondsAndBeatsAreInversesInASong(
      @ForAll long seed, @ForAll @DoubleRange(min = -20, max = 80) double value) {
    var random = new Random(seed);
    var beats =
        IntStream.range(0, 2 + random.nextInt(50))
            .mapToObj(i -> new Beat(i + 0.8 * random.nextDouble(), 1 + random.nextInt(4)));
    var grid = new BeatGrid(beats.toList());
    var beat = new SongBeat(value);
    assertThat(grid.beatAt(grid.secondsAt(beat)).value()).isCloseTo(value, within(1e-6));
    assertThat(grid.bars().beatAt(grid.bars().placeOf(beat))).isEqualTo(beat);
  }

  private static TempoMap.TempoChange change(double beat, double bpm, boolean ramp) {
    return new TempoMap.TempoChange(new MasterBeat(beat), bpm, ramp, UnknownFields.NONE);
  }

  private static BeatGrid grid(int... places) {
    return new BeatGrid(
        IntStream.range(0, places.length).mapToObj(i -> new Beat(1 + i / 2.0, places[i])).toList());
  }
}
