package mosaic.recipe.arrange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Set;
import mosaic.music.MasterBeat;
import mosaic.music.Phrase;
import mosaic.music.Section;
import mosaic.music.Singing;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.music.Stem;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.recipe.VoiceOverlap;
import mosaic.testing.Songs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cutting vocals, and arranging the blocks that result. A beat of the song lasts a second. */
class VocalCutTest {
  /** The chorus, from 16 to 32, has a pickup of 3 beats and a last note that is 1 beat late. */
  private static final SongMetadata METADATA =
      Songs.ofChords("C ".repeat(19) + "C")
          .withSections(
              List.of(
                  new Section(0, "verse", null),
                  new Section(16, "chorus", null),
                  new Section(32, "bridge", null)))
          .withSinging(
              new Singing(
                  List.of(
                      new Phrase(2, 11),
                      new Phrase(13, 22),
                      new Phrase(24, 33),
                      new Phrase(33.1, 40),
                      new Phrase(44, 60),
                      new Phrase(64.5, 65.5)),
                  Singing.Origin.PERSON));

  static final SongRef SONG = SongRef.pinned("sung", METADATA);

  private Recipe recipe = TrackGestures.emptyRemix("Test");

  @ParameterizedTest
  @CsvSource({
    "16, 32, 12.9, 33.05, its own pickup and last note",
    "0, 16, 0, 12.9, not the pickup of the next",
    "32, 42, 33.05, 42, not the last note of the one before",
    "42, 52, 42, 52, no breath within reach",
    "14, 15, 14, 15, too short to have a breath of its own"
  })
  void anEdgeMovesToTheNearerBreath(double from, double to, double start, double end, String why) {
    assertThat(VocalCut.of(METADATA, new SongBeat(from), new SongBeat(to)))
        .as(why)
        .isEqualTo(new VocalCut(new SongBeat(start), new SongBeat(end)));
  }

  @Test
  void aSongWhoseSingingIsUnknownIsCutOnTheBarLine() {
    var bars = new VocalCut(new SongBeat(16), new SongBeat(32));
    assertThat(VocalCut.of(METADATA.withSinging(null), bars.from(), bars.to())).isEqualTo(bars);
  }

  @Test
  void aDuplicateFollowsOnTheBarAndOverlapsOnTheSameTrack() {
    apply(PlacementGestures.duplicate(BlockIds.randomFor(dropChorus())));
    assertThat(recipe.tracks().get(0).blocks())
        .extracting(it -> it.at().value(), Block::beats)
        .containsExactly(tuple(4.9, 20.15), tuple(20.9, 20.15));
    assertThat(VoiceOverlap.in(recipe))
        .containsExactly(new VoiceOverlap(recipe.tracks().get(0).id(), 21, 25));
  }

  @Test
  void blocksWhoseBarsOverlapAreStillLayered() {
    apply(PlacementGestures.moveCopies(BlockIds.randomFor(dropChorus()), 12, 0));
    assertThat(recipe.tracks().get(1).blocks()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"40, 36.9", "0, 0.9"})
  void aPastePutsTheDownbeatOnTheFirstBarThatHasRoomForThePickup(double at, double start) {
    BlockIds ids = BlockIds.randomFor(dropChorus());
    apply(PlacementGestures.paste(recipe, ids, 1, new MasterBeat(at)));
    assertThat(recipe.tracks().get(1).blocks().get(0).at().value()).isEqualTo(start);
  }

  @Test
  void aMovePastTheStartStopsOnABar() {
    Set<String> ids = dropChorus();
    apply(PlacementGestures.move(ids, -16, 0));
    apply(PlacementGestures.nudge(ids, -4, 0));
    assertThat(recipe.blocks()).extracting(Block::at).containsExactly(new MasterBeat(0.9));
  }

  @Test
  void aLoopRepeatsAfterWholeBars() {
    apply(BlockGestures.loop(dropChorus()));
    assertThat(recipe.blocks()).extracting(Block::loop).containsExactly(new Block.Loop(16, 0));
  }

  @Test
  void aShortPhraseRepeatsABarLater() {
    apply(
        PlacementGestures.duplicate(BlockIds.randomFor(drop(VocalCut.ofPhrase(METADATA, 5), 0.4))));
    assertThat(recipe.tracks().get(0).blocks())
        .map(it -> it.at().value())
        .containsExactly(0.4, 4.4);
  }

  @Test
  void onlyVoicesThatAreHeardOverlap() {
    Set<String> ids = dropChorus();
    apply(PlacementGestures.moveCopies(BlockIds.randomFor(ids), 0, 1));
    Recipe both = recipe;
    assertThat(VoiceOverlap.in(both))
        .map(it -> it.from() + "-" + it.to())
        .containsExactly("5.0-14.0", "5.0-14.0", "16.0-25.0", "16.0-25.0");

    for (Gesture silencing :
        List.of(
            BlockGestures.changeSound("", ids, it -> it.playing(it.part(), Stem.INSTRUMENTAL)),
            BlockGestures.changeSound("", ids, it -> it.playing(it.part(), Stem.DRUMS)),
            TrackGestures.change(
                "", both.tracks().get(0).id(), it -> it.withMix(0, true, false)))) {
      assertThat(VoiceOverlap.in(silencing.on(both).applyTo(both))).isEmpty();
    }
  }

  /** With its downbeat on beat 8. */
  private Set<String> dropChorus() {
    return drop(VocalCut.of(METADATA, new SongBeat(16), new SongBeat(32)), 4.9);
  }

  private Set<String> drop(VocalCut cut, double at) {
    var excerpt = new Excerpt(SONG, cut.from(), cut.beats(), Stem.VOCALS);
    apply(PlacementGestures.drop(excerpt, 0, new MasterBeat(at), "vocals01"));
    return Set.of("vocals01");
  }

  private void apply(Gesture gesture) {
    recipe = gesture.on(recipe).applyTo(recipe);
  }
}
