package mosaic.authoring.fixes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Random;
import java.util.Set;
import mosaic.music.Beat;
import mosaic.music.Chord;
import mosaic.music.ChordChange;
import mosaic.music.MetadataLayer;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.testing.Songs;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MetadataMergeTest {
  private static final SongMetadata BASE = Songs.ofChords("C G Am F");

  @Property(seed = "1", tries = 300)
  void fixesToDifferentPlacesMergeAsIfMadeOneAfterTheOther(@ForAll long seed) {
    var random = new Random(seed);
    SongMetadata base = Songs.random(seed);
    Fix early = fix(base, 5 + random.nextInt(4), random);
    Fix late = fix(base, 26 + random.nextInt(4), random);
    SongMetadata both = late.applyTo(early.applyTo(base));
    for (MetadataMerge merge :
        List.of(
            new MetadataMerge(base, early.applyTo(base), late.applyTo(base)),
            new MetadataMerge(base, late.applyTo(base), early.applyTo(base)))) {
      assertThat(merge.clashes()).as("%s, %s", early.label(), late.label()).isEmpty();
      assertThat(Difference.between(both, merge.result(Set.of())))
          .as("%s, %s", early.label(), late.label())
          .isEmpty();
    }
  }

  @Property(seed = "2", tries = 300)
  void fixesToOnePlaceAlwaysMergeIntoASong(@ForAll long seed) {
    var random = new Random(seed);
    SongMetadata base = Songs.random(seed);
    SongMetadata mine = fix(base, 8 + random.nextInt(4), random).applyTo(base);
    var merge =
        new MetadataMerge(base, mine, fix(base, 8 + random.nextInt(4), random).applyTo(base));
    assertThat(merge.result(Set.of(random.nextInt(2))).grid().hasPulse()).isTrue();
    assertThat(Difference.between(mine, new MetadataMerge(base, mine, mine).result(Set.of())))
        .isEmpty();
  }

  @Test
  void eachClashIsShownAndSettledByItself() {
    var merge =
        new MetadataMerge(
            BASE,
            chord(0, "C7", chord(12, "Dm", BASE)),
            chord(0, "Em", chord(12, "F7", chord(4, "G7", BASE))));
    assertThat(merge.clashes())
        .extracting(Difference::before, Difference::after)
        .containsExactly(tuple("Em", "C7"), tuple("F7", "Dm"));
    assertThat(Songs.shown(merge.result(Set.of(1)), MetadataLayer.CHORDS))
        .isEqualTo("0 C:7, 4 G:7, 8 A:min, 12 F:7");
  }

  @Test
  void aNudgeOfAllBeatsMergesWithADownbeatAndAChord() {
    SongMetadata nudged = BeatFixes.nudge(FixScope.wholeSong(0), 0.02).applyTo(BASE);
    var merge =
        new MetadataMerge(
            BASE, nudged, TempoFixes.downbeat(FixScope.from(1)).applyTo(chord(4, "Em", BASE)));
    assertThat(merge.clashes()).isEmpty();
    assertThat(Songs.shown(merge.result(Set.of()), MetadataLayer.BEATS))
        .startsWith("0.02 4, 1.02 1");
    assertThat(Songs.shown(merge.result(Set.of()), MetadataLayer.CHORDS))
        .isEqualTo("0.02 C:maj, 4.02 E:min, 8.02 A:min, 12.02 F:maj");
  }

  @Test
  void twoTemposClashAsOnePlace() {
    FixScope all = FixScope.wholeSong(0);
    var merge =
        new MetadataMerge(
            BASE, TempoFixes.halve(all).applyTo(BASE), TempoFixes.twice(all).applyTo(BASE));
    assertThat(merge.clashes()).map(Difference::layer).containsExactly(MetadataLayer.BEATS);
    assertThat(merge.result(Set.of()).grid().bpm()).isEqualTo(30);
    assertThat(merge.result(Set.of(0)).grid().bpm()).isEqualTo(120);
  }

  @Test
  void whatAPersonSetBeatsAGuessFromEitherSide() {
    SongMetadata base = BASE.withChords(List.of(new ChordChange(0, Chord.parse("C"), 0.6)));
    SongMetadata guessed = base.withChords(List.of(new ChordChange(0, Chord.parse("F"), 0.9)));
    for (MetadataMerge merge :
        List.of(
            new MetadataMerge(base, guessed, chord(4, "G", base)),
            new MetadataMerge(base, chord(4, "G", base), guessed))) {
      assertThat(merge.clashes()).isEmpty();
      assertThat(Songs.shown(merge.result(Set.of()), MetadataLayer.CHORDS))
          .isEqualTo("0 F:maj, 4 G:maj, 8 F:maj");
    }
  }

  private static SongMetadata chord(double start, String name, SongMetadata song) {
    return LabelFixes.chord(new Span(start, start + 4), name).applyTo(song);
  }

  private static Fix fix(SongMetadata song, int beat, Random random) {
    List<Beat> beats = song.grid().beats();
    var span = new Span(beats.get(beat).time(), beats.get(beat + 2 + random.nextInt(5)).time());
    var scope = new FixScope(span, span.start());
    List<Fix> fixes =
        List.of(
            LabelFixes.chord(span, random.nextBoolean() ? "Ebm" : "B7"),
            LabelFixes.section(span, "solo " + random.nextInt(2)),
            LabelFixes.key(span, random.nextBoolean() ? "B minor" : "Db"),
            PhraseFixes.add(span),
            new Fix(
                "replace singing",
                it -> PhraseFixes.remove(span).applyTo(PhraseFixes.add(span).applyTo(it))),
            BeatFixes.nudge(scope, 0.015),
            BeatFixes.delete(scope),
            TempoFixes.twice(scope),
            TempoFixes.downbeat(scope));
    return fixes.get(random.nextInt(fixes.size()));
  }
}
