package mosaic.assist.recommend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Map;
import mosaic.music.BarBeat;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.ChordNames;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.music.MetadataJson;
import mosaic.music.Meter;
import mosaic.music.Part;
import mosaic.music.Phrase;
import mosaic.music.Singing;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.music.Stem;
import mosaic.recipe.Block;
import mosaic.recipe.BlockSound;
import mosaic.recipe.Recipe;
import mosaic.testing.LeadSheets;
import mosaic.testing.Recipes;
import mosaic.testing.Songs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SuggestTest {
  private static final SuggestionTarget IN_C =
      new SuggestionTarget(Key.C_MAJOR, Meter.FOUR_FOUR, 120, true);
  private static final Progression AXIS = bars("verse C G Am F");

  @Test
  void theScoresAreThoseOfThePapersFigure12() {
    String[] steps = {"I", "ii", "iii", "IV", "V", "vi", "vii"};
    int[][] figure = {
      {10, 0, 5, 0, 0, 5, 0},
      {0, 10, 0, 5, 0, 0, 5},
      {5, 0, 10, 0, 5, 0, 0},
      {0, 5, 0, 10, 0, 5, 0},
      {0, 0, 5, 0, 10, 0, 5},
      {5, 0, 0, 5, 0, 10, 0},
      {0, 5, 0, 0, 5, 0, 10}
    };
    for (int row = 0; row < steps.length; row++) {
      for (int column = 0; column < steps.length; column++) {
        assertThat((int) ChordSymbols.pointsAgainst(symbol(steps[row]))[symbol(steps[column])])
            .isEqualTo(figure[row][column]);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"V, G7, true", "V, Gsus4, true", "vi, A5, true", "vii, Bdim, true", "V, Gm, false"})
  void variantsAreIgnoredButAMinorThirdIsNot(String step, String chord, boolean same) {
    assertThat(symbol(step) == symbol(chord)).isEqualTo(same);
  }

  @Test
  void aVoiceIsFoundWhereItSingsAndABackingPlaysWithoutItsOwn() {
    SongMetadata band = LeadSheets.of(120, "C major", "intro C G Am F", "verse C G Am F");
    SongMetadata sung =
        band.withSinging(new Singing(List.of(new Phrase(9, 16)), Singing.Origin.PERSON));
    var both =
        new Recommender(Map.of("band", new SongOutline(band), "sung", new SongOutline(sung)), IN_C);
    assertThat(both.over(AXIS, WantedPart.VOICE))
        .extracting(Suggestion::song, Suggestion::bar, it -> it.sound().stem())
        .containsExactly(tuple("sung", 5, Stem.VOCALS));
    assertThat(both.over(AXIS, WantedPart.BACKING))
        .extracting(Suggestion::song, it -> it.sound().stem())
        .containsOnly(tuple("band", null), tuple("sung", Stem.INSTRUMENTAL));
    assertThat(
            new Recommender(Map.of("band", new SongOutline(band)), IN_C)
                .over(AXIS, WantedPart.VOICE))
        .hasSize(2)
        .allMatch(it -> it.sound() == null);

    Block full = Block.of("a", "sung", MasterBeat.ZERO, BarBeat.ofBar(1), 32, 1);
    Block instrumental = full.withSound(BlockSound.NONE.playing(Part.WHOLE, Stem.INSTRUMENTAL));
    Block vocals = full.withSound(BlockSound.NONE.playing(Part.WHOLE, Stem.VOCALS));
    assertThat(WantedPart.with(full, sung, 0, 16)).isEqualTo(WantedPart.VOICE);
    assertThat(WantedPart.with(full, sung, 16, 32)).isEqualTo(WantedPart.BACKING);
    assertThat(WantedPart.with(full, band, 16, 32)).isEqualTo(WantedPart.ANY);
    assertThat(WantedPart.with(instrumental, sung, 16, 32)).isEqualTo(WantedPart.VOICE);
    assertThat(WantedPart.with(vocals, band, 0, 16)).isEqualTo(WantedPart.BACKING);
  }

  @Test
  void theSameChordsComeFirstThenSubstitutesInAnyKeyAndMode() {
    Map<String, SongOutline> songs =
        Map.of(
            "substitute", song(120, "C major", "verse C G Am Dm"),
            "minor", song(120, "B minor", "intro Bm Bm", "verse D A Bm G"),
            "other", song(120, "C major", "verse F F G G"),
            "waltz", new SongOutline(inThree(LeadSheets.of(120, "C major", "verse C G Am F"))));
    assertThat(new Recommender(songs, IN_C).over(AXIS))
        .extracting(Suggestion::song, Suggestion::bar, Suggestion::likeness, Suggestion::shift)
        .containsExactly(tuple("minor", 3, 1.0, -2), tuple("substitute", 1, 0.875, 0));
  }

  @Test
  void amongEqualsLittleStretchLittleShiftAndWholeSectionsWin() {
    Map<String, SongOutline> songs =
        Map.of(
            "z best", song(120, "C major", "verse I V vi IV"),
            "y double time", song(238, "C major", "verse I I V V vi vi IV IV"),
            "x shifted", song(120, "D major", "verse I V vi IV"),
            "w cut out", song(120, "C major", "verse ii I V vi IV"),
            "v stretched", song(90, "C major", "verse I V vi IV"));
    assertThat(new Recommender(songs, IN_C).over(AXIS))
        .allMatch(Suggestion::isExact)
        .extracting(Suggestion::song)
        .containsExactly("z best", "y double time", "x shifted", "w cut out", "v stretched");
  }

  @Test
  void whatComesNextIsWhatFollowsThoseChordsElsewhere() {
    var songs =
        Map.of("a", song(120, "G major", "intro ii ii", "verse I I vi IV", "chorus V V V V"));
    assertThat(new Recommender(songs, IN_C).after(bars("verse Am F")))
        .extracting(Suggestion::from, Suggestion::to)
        .containsExactly(tuple(24, 40));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "I V vi IV",
        "C G Am F",
        "E B C♯m A",
        "I-V-vi-IV",
        "Bb, F7, Gm7, Eb",
        "III VII i VI",
        "I I V vi IV"
      })
  void aTypedProgressionIsFoundWhateverItsRhythm(String typed) {
    var songs = Map.of("a", song(100, "D major", "verse ii I I V vi vi vi IV ii"));
    assertThat(new Recommender(songs, IN_C).withChanges(Progression.typed(typed).orElseThrow()))
        .extracting(Suggestion::from, Suggestion::to, Suggestion::isExact)
        .containsExactly(tuple(4, 32, true));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "G major", "I Am", "a day in the life", "- - -", "N N N"})
  void otherTextIsNoProgression(String typed) {
    assertThat(Progression.typed(typed)).isEmpty();
  }

  @Test
  void clashesAreWhereChordsAreNotEvenSubstitutes() {
    Recipe typed =
        Recipes.of(
            "'bpm': 120, 'key': 'C'",
            Recipes.track(Recipes.block(1, 1, 16)),
            Recipes.track(Recipes.block(1, 1, 16).replace("'a'", "'b'")));
    Recipe recipe =
        typed.withSongs(
            Map.of(
                "a", LeadSheets.ref("a", LeadSheets.of(120, "C major", "verse C G Am F")),
                "b", LeadSheets.ref("b", LeadSheets.of(100, "D major", "verse D G G N"))));
    assertThat(ChordClashes.in(recipe))
        .containsExactly(new ChordClashes.Clash(recipe.tracks().get(1).id(), 4, 8));
  }

  private static SongMetadata inThree(SongMetadata song) {
    return song.withZones(List.of(song.mainZone().withMeter(Meter.parse("3/4"))));
  }

  private static SongOutline song(double bpm, String key, String... sections) {
    return new SongOutline(LeadSheets.of(bpm, key, sections));
  }

  private static Progression bars(String section) {
    SongOutline song = song(120, "C major", section);
    return Progression.of(song, 0, song.bars());
  }

  private static byte symbol(String name) {
    return ChordSymbols.of(ChordNames.parse(name, Key.C_MAJOR), Key.C_MAJOR);
  }

  @Test
  void anOutlineIsBoundedHoweverCloseTheLastBeatsAre() {
    SongMetadata song =
        Songs.ofChords("C")
            .withSong(SongInfo.of(86_400, 0))
            .withGrid(new BeatGrid(List.of(new Beat(0, 1), new Beat(1e-6, 2))));

    assertThat(new SongOutline(song).symbols()).hasSize(MetadataJson.MAX_EVENTS);
  }
}
