package mosaic.recipe.arrange;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import mosaic.music.MasterBeat;
import mosaic.music.Singing;
import mosaic.music.SongBeat;
import mosaic.music.Stem;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.recipe.VoiceOverlap;
import org.junit.jupiter.api.Test;

/**
 * A beat of the song lasts a second. It has lines at 2–11, 13–22, 24–33 and 44–60, among others.
 */
class VoiceRemovalTest {
  private static final String VOCALS = "thevocals";

  @Test
  void theSongIsSplitAtTheBreathsAroundTheVocals() {
    Recipe before = vocalsOver(VocalCutTest.SONG, 16, 4);
    Recipe after = removed(before);
    assertThat(VoiceOverlap.in(before)).isNotEmpty();
    assertThat(VoiceOverlap.in(after)).isEmpty();
    assertThat(pieces(after)).containsExactly("0.0 null", "12.9 instrumental", "22.2 null");
    assertThat(removed(after)).isEqualTo(after);
  }

  @Test
  void vocalsAtTheSongsStartMakeOneCut() {
    assertThat(pieces(removed(vocalsOver(VocalCutTest.SONG, 0, 12))))
        .containsExactly("0.0 instrumental", "12.0 null");
  }

  @Test
  void aSongWhoseSingingIsUnknownIsSplitAtTheEdgesOfTheVocals() {
    SongRef unknown = SongRef.pinned("old", VocalCutTest.SONG.metadata().withSinging(null));
    assertThat(pieces(removed(vocalsOver(unknown, 16, 4))))
        .containsExactly("0.0 null", "16.0 instrumental", "20.0 null");
  }

  @Test
  void anInstrumentalIsLeftWhole() {
    var none = new Singing(List.of(), Singing.Origin.PERSON);
    Recipe recipe =
        vocalsOver(SongRef.pinned("band", VocalCutTest.SONG.metadata().withSinging(none)), 16, 4);
    assertThat(removed(recipe)).isEqualTo(recipe);
  }

  private static Recipe vocalsOver(SongRef song, double at, double beats) {
    Recipe full =
        PlacementGestures.drop(new Excerpt(song, new SongBeat(0), 64), 0, MasterBeat.ZERO)
            .action()
            .apply(TrackGestures.emptyRemix("Test"));
    var vocals = new Excerpt(VocalCutTest.SONG, new SongBeat(44), beats, Stem.VOCALS);
    return PlacementGestures.drop(vocals, 1, new MasterBeat(at), VOCALS).action().apply(full);
  }

  private static Recipe removed(Recipe recipe) {
    return VoiceRemoval.under(Set.of(VOCALS)).on(recipe).applyTo(recipe);
  }

  private static List<String> pieces(Recipe recipe) {
    return recipe.tracks().get(0).blocks().stream()
        .map(it -> it.at().value() + " " + it.sound().stem())
        .toList();
  }
}
