package mosaic.authoring.fixes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import mosaic.io.BadInputException;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.MetadataLayer;
import mosaic.music.Section;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.testing.Songs;
import org.junit.jupiter.api.Test;

class LabelFixesTest {
  private static final SongMetadata SONG = Songs.ofChords("C G Am");

  @Test
  void chordsAreSetSplitMergedAndMoved() {
    assertThat(chordsAfter(LabelFixes.chord(new Span(1, 3), "ii7")))
        .isEqualTo("0 C:maj, 1 D:min7, 3 C:maj, 4 G:maj, 8 A:min");
    assertThat(chordsAfter(LabelFixes.split(MetadataLayer.CHORDS, 6)))
        .isEqualTo("0 C:maj, 4 G:maj, 6 G:maj, 8 A:min");
    assertThat(chordsAfter(LabelFixes.merge(MetadataLayer.CHORDS, 6)))
        .isEqualTo("0 C:maj, 8 A:min");
    assertThat(chordsAfter(LabelFixes.move(MetadataLayer.CHORDS, 4, 5)))
        .isEqualTo("0 C:maj, 5 G:maj, 8 A:min");
    assertThatThrownBy(() -> chordsAfter(LabelFixes.chord(new Span(0, 4), "Hm")))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void aKeyOverAStretchKeepsTheMeterAndGoesAwayWhenPutBack() {
    SongMetadata song = LabelFixes.key(new Span(4, 8), "E melodic minor").applyTo(SONG);
    assertThat(Songs.shown(song, MetadataLayer.KEYS))
        .isEqualTo("0 C major, 4 E melodic-minor, 8 C major");
    assertThat(LabelFixes.key(new Span(4, 8), "C").applyTo(song)).isEqualTo(SONG);
  }

  @Test
  void aFixIsOfferedToTheRepeatsInTheirOwnKey() {
    SongMetadata song =
        Songs.ofChords("C G F F C G D A")
            .withSections(
                List.of(
                    new Section(0, "chorus", null),
                    new Section(8, "verse", null),
                    new Section(16, "chorus", null),
                    new Section(24, "chorus", null)));
    song = LabelFixes.key(new Span(24, 32), "D").applyTo(song);
    song = LabelFixes.chord(new Span(6, 8), "Em").applyTo(song);
    SongMetadata fixed = new ChordRepeats(song, new Span(6, 8)).fix().applyTo(song);
    assertThat(Songs.shown(fixed, MetadataLayer.CHORDS))
        .endsWith("12 F:maj, 16 C:maj, 20 G:maj, 22 E:min, 24 D:maj, 28 A:maj, 30 F#:min");
    assertThat(new ChordRepeats(fixed, new Span(6, 8)).spans()).isEmpty();
  }

  @Test
  void anImportReplacesOnlyWhatItCovers() {
    SongMetadata excerpt = Songs.ofChords("F").shifted(4);
    assertThat(chordsAfter(AnnotationImport.of(excerpt, Set.of(MetadataLayer.CHORDS))))
        .isEqualTo("0 C:maj, 4 F:maj, 8 A:min");
    assertThatThrownBy(
            () ->
                chordsAfter(AnnotationImport.of(excerpt.shifted(60), Set.of(MetadataLayer.CHORDS))))
        .hasMessageContaining("after the end");
  }

  @Test
  void importedBeatsWithoutPlacesAreCountedFromTheOldDownbeat() {
    var beats = IntStream.range(0, 12).mapToObj(i -> new Beat(i + 0.25, Beat.UNCOUNTED)).toList();
    SongMetadata song =
        AnnotationImport.of(SONG.withGrid(new BeatGrid(beats)), Set.of(MetadataLayer.BEATS))
            .applyTo(SONG);
    assertThat(Songs.shown(song, MetadataLayer.BEATS))
        .startsWith("0.25 1, 1.25 2, 2.25 3, 3.25 4, 4.25 1");
  }

  private static String chordsAfter(Fix fix) {
    return Songs.shown(fix.applyTo(SONG), MetadataLayer.CHORDS);
  }
}
