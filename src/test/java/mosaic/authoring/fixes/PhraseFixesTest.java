package mosaic.authoring.fixes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Map;
import java.util.Set;
import mosaic.io.BadInputException;
import mosaic.music.MetadataLayer;
import mosaic.music.Phrase;
import mosaic.music.Singing;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.testing.Songs;
import org.junit.jupiter.api.Test;

class PhraseFixesTest {
  private static final SongMetadata SONG =
      Songs.ofChords("C G Am F")
          .withSinging(
              new Singing(
                  List.of(Phrase.guess(1, 3), Phrase.guess(4, 7), Phrase.guess(10, 12)),
                  Singing.Origin.MIX));

  @Test
  void eachFixChangesItsPhraseAndMakesTheSingingAPersons() {
    Map.of(
            PhraseFixes.add(new Span(8, 9)), "1 3, 4 7, 8 9, 10 12",
            PhraseFixes.add(new Span(2, 5)), "1 7, 10 12",
            PhraseFixes.remove(new Span(4, 7)), "1 3, 10 12",
            PhraseFixes.remove(new Span(5, 6)), "1 3, 4 5, 6 7, 10 12",
            PhraseFixes.split(5.5), "1 3, 4 5.5, 5.5 7, 10 12",
            PhraseFixes.move(5, new Span(3, 8)), "1 3, 3 8, 10 12",
            PhraseFixes.confirm(new Span(0, 2)), "1 3, 4 7, 10 12")
        .forEach(
            (fix, expected) -> {
              SongMetadata fixed = fix.applyTo(SONG);
              assertThat(shown(fixed)).isEqualTo(expected);
              assertThat(PhraseLayer.corrected(fixed)).isPresent();
              assertThat(Difference.none(fixed, SONG)).isFalse();
            });
  }

  @Test
  void anImpossibleFixIsRefusedInWords() {
    Map.of(
            PhraseFixes.split(8), "no phrase there",
            PhraseFixes.split(4), "where the second part should start",
            PhraseFixes.remove(new Span(7, 10)), "no phrase there",
            PhraseFixes.add(new Span(8, 8.01)), "too short",
            PhraseFixes.move(5, new Span(2, 7)), "overlap",
            PhraseFixes.move(11, new Span(10, 17)), "inside the song")
        .forEach(
            (fix, reason) ->
                assertThatThrownBy(() -> fix.applyTo(SONG))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(reason));
  }

  @Test
  void onlyThePhraseThatBothChangedClashes() {
    SongMetadata mine =
        PhraseFixes.remove(new Span(1, 3)).applyTo(PhraseFixes.split(5).applyTo(SONG));
    SongMetadata theirs =
        PhraseFixes.move(5, new Span(4, 8))
            .applyTo(PhraseFixes.add(new Span(13, 14)).applyTo(SONG));
    var merge = new MetadataMerge(SONG, mine, theirs);

    assertThat(merge.clashes())
        .extracting(Difference::before, Difference::after)
        .containsExactly(tuple("4.00–8.00 s", "2 phrases"));
    assertThat(shown(merge.result(Set.of()))).isEqualTo("4 5, 5 7, 10 12, 13 14");
    assertThat(shown(merge.result(Set.of(0)))).isEqualTo("4 8, 10 12, 13 14");
  }

  @Test
  void theAnalyserNeverReplacesAPersonsPhrases() {
    SongMetadata fixed = PhraseFixes.split(5).applyTo(SONG);
    SongMetadata refined =
        SONG.withSinging(new Singing(List.of(Phrase.guess(2, 9)), Singing.Origin.STEM));

    for (var merge :
        List.of(new MetadataMerge(SONG, fixed, refined), new MetadataMerge(SONG, refined, fixed))) {
      assertThat(merge.clashes()).isEmpty();
      assertThat(merge.result(Set.of()).singing()).isEqualTo(fixed.singing());
    }
  }

  @Test
  void anImportReplacesThePhrasesBeforeItsFirstToo() {
    var source = SongMetadata.of(new Singing(List.of(new Phrase(8, 9)), Singing.Origin.PERSON));
    assertThat(shown(AnnotationImport.of(source, Set.of(MetadataLayer.SINGING)).applyTo(SONG)))
        .isEqualTo("8 9");
  }

  private static String shown(SongMetadata song) {
    return Songs.shown(song, MetadataLayer.SINGING);
  }
}
