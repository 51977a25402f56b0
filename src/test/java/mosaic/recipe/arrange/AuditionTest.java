package mosaic.recipe.arrange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import mosaic.io.BadInputException;
import mosaic.music.SongBeat;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.recipe.Track;
import mosaic.testing.Recipes;
import mosaic.testing.Signals;
import org.junit.jupiter.api.Test;

class AuditionTest {
  private static final String TRACK = Recipes.track(Recipes.block(1, 1, 32));
  private static final Recipe REMIX = Recipes.of("'bpm': 120", TRACK, TRACK);
  private static final Excerpt BARS_5_TO_8 =
      new Excerpt(
          SongRef.pinned("Song", Signals.metadata(Signals.grid(120, 64, 0), "C")),
          new SongBeat(16),
          16);

  @Test
  void aPassThatWouldBeginBeforeTheRemixIsJoinedInItsMiddle() {
    assertThat(new Audition(4, 16, -2, 1).over(REMIX, BARS_5_TO_8).tracks().get(2).blocks())
        .map(it -> it.at().value() + ": bar " + it.from().bar() + " for " + it.beats())
        .containsExactly("0.0: bar 8 for 4.0", "4.0: bar 5 for 16.0", "20.0: bar 5 for 16.0");
  }

  @Test
  void itIsHeardWithWhatIsSoloed() {
    Recipe tried = new Audition(0, 16, 0, 0).over(REMIX.soloing(Set.of("t1")), BARS_5_TO_8);
    assertThat(tried.audibleTracks())
        .map(Track::id)
        .containsExactly("t1", tried.tracks().get(2).id());
  }

  @Test
  void tooManyPassesAndPlacesPastTheLongestRemixAreRefused() {
    assertThatThrownBy(() -> new Audition(0, 4, -1, 1023)).isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> new Audition(0, 1000, 900, 900).over(REMIX, BARS_5_TO_8))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("4 hours");
  }
}
