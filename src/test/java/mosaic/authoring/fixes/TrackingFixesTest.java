package mosaic.authoring.fixes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import mosaic.analysis.Analyzer;
import mosaic.analysis.Evidence;
import mosaic.audio.Pcm;
import mosaic.demo.DemoScore;
import mosaic.demo.DemoSongs;
import mosaic.io.json.UnknownFields;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.Chord;
import mosaic.music.ChordChange;
import mosaic.music.Key;
import mosaic.music.MetadataLayer;
import mosaic.music.Meter;
import mosaic.music.PitchClass;
import mosaic.music.Section;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Timed;
import mosaic.music.Zone;
import mosaic.testing.Signals;
import org.junit.jupiter.api.Test;

/** Corrections that listen, on a song whose true metadata is known from its score. */
class TrackingFixesTest {
  private static final DemoScore SCORE = DemoSongs.all().get(0);
  private static final SongMetadata TRUTH = new Fix("", song -> song).applyTo(SCORE.metadata());
  private static final List<Beat> BEATS = TRUTH.grid().beats();
  private static final Evidence EVIDENCE = new Evidence(mono(SCORE.render()));
  private static final FixScope ALL = FixScope.wholeSong(0);

  @Test
  void lateAndUnsteadyTapsAreDrawnOntoTheBeats() {
    var random = new Random(1);
    List<Double> taps =
        IntStream.range(32, 48)
            .filter(i -> i != 40)
            .mapToObj(i -> BEATS.get(i).time() + 0.06 + 0.07 * (random.nextDouble() - 0.5))
            .toList();
    SongMetadata spoiled = TempoFixes.steady(new FixScope(between(32, 48), 0), 97).applyTo(TRUTH);
    assertThat(times(TrackingFixes.tap(taps, () -> EVIDENCE).applyTo(spoiled)))
        .containsExactly(times(TRUTH), within(0.015));
  }

  @Test
  void fixingADownbeatKeepsTheNamesOfGuessedSections() {
    SongMetadata guessed =
        TRUTH.withSections(
            TRUTH.sections().stream()
                .map(it -> Section.guess(it.time(), "my " + it.label(), it.role()))
                .toList());
    for (int beat : new int[] {1, 2, 3, 49, 50}) {
      SongMetadata fixed =
          TempoFixes.downbeat(FixScope.from(BEATS.get(beat).time()))
              .withReanalysis(() -> EVIDENCE)
              .applyTo(guessed);
      assertThat(fixed.sections())
          .map(Section::label)
          .isEqualTo(guessed.sections().stream().map(Section::label).toList());
    }
  }

  @Test
  void theLikelyFixOfEachFlagBringsBackTheTruth() {
    var chords = new ArrayList<>(TRUTH.chords());
    chords.set(2, new ChordChange(chords.get(2).time(), Chord.parse("F#:min"), 0.2));
    var late = new ArrayList<>(BEATS);
    late.set(41, BEATS.get(41).at(BEATS.get(41).time() + 0.15));
    List<Beat> shortBar =
        IntStream.range(0, BEATS.size())
            .mapToObj(i -> new Beat(BEATS.get(i).time(), (i < 43 ? i : i + 1) % 4 + 1))
            .toList();
    List<Beat> slow =
        IntStream.range(0, BEATS.size() / 2)
            .mapToObj(
                i -> new Beat(BEATS.get(2 * i).time(), i % 4 + 1, 0.9, false, UnknownFields.NONE))
            .toList();

    for (SongMetadata spoiled :
        List.of(
            TRUTH.withChords(chords),
            TRUTH.withZones(List.of(new Zone(0, Key.parse("D major"), Meter.FOUR_FOUR, 0.1))),
            TRUTH.withGrid(new BeatGrid(late)),
            TRUTH.withGrid(new BeatGrid(shortBar)),
            TRUTH.withGrid(new BeatGrid(slow)))) {
      ReviewFlag flag = ReviewFlag.in(spoiled).get(0);
      SongMetadata fixed = flag.fix().at(flag.span(), () -> EVIDENCE).applyTo(spoiled);
      assertThat(Difference.between(TRUTH, TimeRounding.onto(fixed, TRUTH)))
          .as(flag.reason())
          .isEmpty();
      assertThat(ReviewFlag.in(fixed)).as(flag.reason()).isEmpty();
    }
  }

  @Test
  void retrackingFindsALostGridAndHoldsAPinnedBeat() {
    FixScope onward = FixScope.from(BEATS.get(64).time());
    SongMetadata lost = TempoFixes.steady(onward, 101).applyTo(TRUTH);
    lost =
        lost.withGrid(
            new BeatGrid(
                lost.grid().beats().stream()
                    .map(beat -> new Beat(beat.time(), beat.place()))
                    .toList()));
    double pin = Timed.tidy(BEATS.get(100).time() + 0.02);
    SongMetadata found =
        TrackingFixes.retrack(onward, () -> EVIDENCE)
            .applyTo(BeatFixes.move(pin, pin).applyTo(lost));
    assertThat(Arrays.copyOf(times(found), BEATS.size()))
        .containsExactly(times(TRUTH), within(0.021));
    assertThat(found.grid().beats().get(100).time()).isEqualTo(pin);
    assertThat(found.grid().beats().subList(0, BEATS.size()))
        .map(Beat::place)
        .isEqualTo(BEATS.stream().map(Beat::place).toList());
  }

  @Test
  void retrackingKeepsTheTempoThatTheCuratorChose() {
    SongMetadata halved = TempoFixes.halve(ALL).applyTo(TRUTH);
    assertThat(TrackingFixes.retrack(ALL, () -> EVIDENCE).applyTo(halved).grid().bpm())
        .isCloseTo(SCORE.bpm() / 2, within(0.1));
  }

  @Test
  void aGridFixReanalysesGuessesAndKeepsWhatAPersonSet() {
    SongMetadata spoiled =
        TempoFixes.twice(ALL)
            .applyTo(TRUTH)
            .withChords(List.of(new ChordChange(BEATS.get(0).time(), Chord.parse("F#"), 0.5)))
            .withSections(List.of(Section.guess(BEATS.get(0).time(), "all", null)));
    spoiled = LabelFixes.chord(between(8, 12), "Bb7").applyTo(spoiled);
    spoiled = LabelFixes.section(between(0, 16), "opening").applyTo(spoiled);
    SongMetadata fixed = TempoFixes.halve(ALL).withReanalysis(() -> EVIDENCE).applyTo(spoiled);

    for (int beat = 0; beat < 64; beat++) {
      PitchClass root =
          beat >= 8 && beat < 12 ? PitchClass.parse("Bb") : chordAt(TRUTH, beat).root();
      assertThat(chordAt(fixed, beat).root()).as("beat %s", beat).isEqualTo(root);
    }
    assertThat(fixed.sections().get(0)).isEqualTo(spoiled.sections().get(0));
    assertThat(fixed.sections())
        .map(Section::time)
        .contains(BEATS.get(16).time(), BEATS.get(64).time(), BEATS.get(96).time());
  }

  @Test
  void aLocalFixReanalysesOnlyItsOwnBars() {
    SongMetadata guessed = TRUTH.withChords(List.of(new ChordChange(0, Chord.parse("F#"), 0.5)));
    SongMetadata fixed =
        BeatFixes.move(BEATS.get(17).time(), BEATS.get(17).time() + 0.02)
            .withReanalysis(() -> EVIDENCE)
            .applyTo(guessed);
    assertThat(Difference.between(guessed, fixed))
        .filteredOn(found -> found.layer() == MetadataLayer.CHORDS)
        .map(Difference::span)
        .containsExactly(between(16, 20));
  }

  @Test
  void theRightChordIsTheFirstCandidate() {
    assertThat(EVIDENCE.candidates(between(16, 20), 4)).first().isEqualTo(chordAt(TRUTH, 16));
  }

  private static Span between(int from, int to) {
    return new Span(BEATS.get(from).time(), BEATS.get(to).time());
  }

  private static Chord chordAt(SongMetadata song, int beat) {
    return song.chords().get(Timed.indexAt(song.chords(), BEATS.get(beat).time() + 0.1)).chord();
  }

  private static double[] times(SongMetadata song) {
    return song.grid().beats().stream().mapToDouble(Beat::time).toArray();
  }

  private static Pcm mono(Pcm stereo) {
    float[] left = Signals.left(stereo);
    float[] halved = new float[left.length / 2];
    IntStream.range(0, halved.length).forEach(i -> halved[i] = (left[2 * i] + left[2 * i + 1]) / 2);
    return Pcm.of(Analyzer.SAMPLE_RATE, halved);
  }
}
