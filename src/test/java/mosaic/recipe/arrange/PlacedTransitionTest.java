package mosaic.recipe.arrange;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import mosaic.io.BadInputException;
import mosaic.io.json.Json;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.music.SongBeat;
import mosaic.music.Stem;
import mosaic.recipe.BarRange;
import mosaic.recipe.Block;
import mosaic.recipe.Edit;
import mosaic.recipe.Master;
import mosaic.recipe.PlacedTransition;
import mosaic.recipe.Recipe;
import mosaic.testing.LeadSheets;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A transition as one thing. The first song is at 120 BPM in C, and the second at 128 in D. */
class PlacedTransitionTest {
  private static final String A = "firstblock";
  private static final String B = "secondblock";
  private static final String C = "thirdblock";
  private static final String PREFIX = "newblock";

  private Recipe recipe = TrackGestures.emptyRemix("");

  @Test
  void theIncomingSongSettlesIntoItsOwnKeyUnlessThatIsSwitchedOff() {
    blend();
    assertThat(changes()).containsExactly("16 120", "48 to 128", "32 D major");

    apply(TransitionGesture.setOwnKey(B, false));
    assertThat(changes()).containsExactly("16 120", "48 to 128");
  }

  @Test
  void itMovesWithItsTwoBlocks() {
    blend();
    drop("voice", 120, "C major", Stem.VOCALS, 2, 0, "voiceblock");
    apply(PlacementGestures.nudge(Set.of(A, B), 8, 0));

    assertThat(blocks())
        .containsExactly("0: a 8+32", "0: b 40+32", "1: b 24+16", "1: a 40+16", "2: voice 0+32");
    assertThat(changes()).containsExactly("24 120", "56 to 128", "40 D major");
  }

  @Test
  void aMoveOfAllBlocksAndBackChangesNothing() {
    blend();
    Recipe before = recipe;
    Set<String> all = recipe.blocks().map(Block::id).collect(toSet());
    apply(PlacementGestures.move(all, 16, 0));
    assertThat(changes()).containsExactly("32 120", "64 to 128", "48 D major");

    apply(PlacementGestures.move(all, -16, 0));
    assertThat(recipe).isEqualTo(before);
  }

  @Test
  void whenOneBlockLeavesTheJoinTheOtherFollowsIt() {
    blend();
    apply(PlacementGestures.nudge(Set.of(B), 4, 0));
    assertThat(blocks()).containsExactly("0: a 0+36", "0: b 36+32", "1: b 20+16", "1: a 36+16");
    assertThat(changes()).containsExactly("20 120", "52 to 128", "36 D major");

    apply(BlockGestures.trimEnd(Set.of(A), -8));
    assertThat(blocks()).containsExactly("0: a 0+28", "0: b 28+40", "1: b 12+16", "1: a 28+16");

    apply(PlacementGestures.move(Set.of(B), 100, 0));
    assertThat(blocks()).containsExactly("0: a 0+28", "0: b 128+40");
    assertThat(changes()).isEmpty();
  }

  @Test
  void itCanBeLengthenedAsFarAsItsBlocksReach() {
    blend();
    apply(TransitionGesture.resize(B, 8));
    assertThat(blocks()).containsExactly("0: a 0+32", "0: b 32+32", "1: b 8+24", "1: a 32+24");
    assertThat(changes()).containsExactly("8 120", "56 to 128", "32 D major");

    apply(TransitionGesture.resize(B, 400));
    assertThat(changes()).containsExactly("64 to 128", "32 D major");
    assertThatThrownBy(() -> apply(TransitionGesture.resize(B, 4)))
        .hasMessageContaining("no more room");
  }

  @ParameterizedTest
  @ValueSource(doubles = {120, 128, 160})
  void removingItLeavesWhatWasThereBefore(double bpm) {
    drop("a", 120, "C major", null, 0, 0, A);
    drop("b", bpm, "D major", null, 0, 32, B);
    Recipe before = recipe;
    apply(TransitionGesture.of(Set.of(B)));
    apply(TransitionGesture.resize(B, 4));
    Recipe with = recipe;

    for (Gesture removal :
        List.of(
            TransitionGesture.remove(B),
            PlacementGestures.delete(Set.of(with.transitions().get(0).pieces().get(0))))) {
      recipe = removal.on(with).applyTo(with);
      assertThat(recipe.tracks()).isEqualTo(before.tracks());
      assertThat(recipe.transitions()).isEmpty();
      assertThat(changes()).isEmpty();
    }
  }

  @Test
  void itKeepsOffTheVocalTrack() {
    drop("a", 120, "C major", null, 0, 0, A);
    drop("voice", 120, "C major", Stem.VOCALS, 1, 100, "voiceblock");
    drop("b", 128, "D major", null, 0, 32, B);
    apply(TransitionGesture.of(Set.of(B)));
    assertThat(blocks()).contains("2: b 16+16", "2: a 32+16");

    apply(PlacementGestures.move(Set.of("voiceblock"), 0, 1));
    assertThat(blocks()).contains("2: voice 100+32", "3: b 16+16", "3: a 32+16");
  }

  @Test
  void itSurvivesASplitOfItsOutgoingBlock() {
    blend();
    apply(BlockGestures.split(new BlockIds(Map.of(A, C)), new MasterBeat(8)));

    assertThat(recipe.intactTransitions()).map(PlacedTransition::out).containsExactly(C);
  }

  @Test
  void barsThatAreDeletedInsideItLeaveItWhole() {
    blend();
    apply(BarGestures.delete(new BarRange(6, 6), PREFIX));

    assertThat(recipe.intactTransitions()).map(it -> it.at().value()).containsExactly(28.0);
    assertThat(changes()).containsExactly("20 120", "36 to 128", "28 D major");
  }

  @Test
  void barsThatAreInsertedAtTheJoinLeaveTheNewSongItsTempoAndKey() {
    blend();
    apply(BarGestures.insert(new BarRange(9, 10), PREFIX));

    assertThat(blocks()).containsExactly("0: a 0+32", "0: b 40+32");
    assertThat(changes()).containsExactly("40 128", "40 D major");
  }

  @Test
  void aRepeatOfTheOutgoingBarsLeadsIntoIt() {
    blend();
    apply(BarGestures.duplicate(new BarRange(1, 8), PREFIX));

    assertThat(blocks())
        .containsExactly("0: a 0+32", "0: a 32+32", "0: b 64+32", "1: b 48+16", "1: a 64+16");
    assertThat(changes()).containsExactly("48 120", "80 to 128", "64 D major");
    assertThat(recipe.intactTransitions()).hasSize(1);
  }

  @Test
  void aBlendStartsFromWhateverTempoLeadsIntoIt() {
    blend();
    drop("c", 124, "D major", null, 0, 64, C);
    apply(TransitionGesture.of(Set.of(C)));
    apply(Gesture.onMaster("tempo", it -> it.withBpm(116)));
    assertThat(changes()).containsExactly("16 116", "48 to 128", "80 to 124", "32 D major");

    apply(TransitionGesture.remove(B));
    assertThat(changes()).containsExactly("48 116", "80 to 124");
  }

  @Property(seed = "19", tries = 60)
  void inAChainEverySongKeepsItsOwnTempoAndKey(@ForAll long seed) {
    var random = new Random(seed);
    recipe = TrackGestures.emptyRemix("");
    List<String> keys = List.of("C major", "D major", "F major", "G major");
    List<Integer> tempos = List.of(120, 128, random.nextBoolean() ? 116 : 165, 124);
    List<String> ids = List.of(A, B, C, "lastblock");
    for (int i = 0; i < ids.size(); i++) {
      drop(ids.get(i), tempos.get(i), keys.get(i), null, 0, 32 * i, ids.get(i));
    }
    drop("voice", 120, "C major", Stem.VOCALS, 2, 0, "voiceblock");
    ids.stream().skip(1).forEach(id -> apply(TransitionGesture.of(Set.of(id))));

    for (int step = 0; step < 6; step++) {
      String id = ids.get(random.nextInt(1, 4));
      int bars = random.nextInt(1, 3);
      List<Gesture> gestures =
          List.of(
              PlacementGestures.move(Set.copyOf(ids), 4 * random.nextInt(20), 0),
              BlockGestures.trimStart(Set.of(id), step < 3 ? 4 : 0),
              TransitionGesture.resize(id, random.nextBoolean() ? 4 * bars : -4 * bars),
              BarGestures.insert(new BarRange(1, bars), PREFIX + step));
      try {
        apply(gestures.get(random.nextInt(gestures.size())));
      } catch (BadInputException refusal) {
        assertThat(refusal).hasMessageStartingWith("the transition ");
      }

      assertThat(recipe.intactTransitions()).map(PlacedTransition::in).isEqualTo(ids.subList(1, 4));
      for (int i = 1; i < ids.size(); i++) {
        PlacedTransition transition = recipe.transitions().get(i - 1);
        Master master = recipe.master();
        assertThat(master.tempo().bpmAt(transition.start())).isEqualTo((double) tempos.get(i - 1));
        assertThat(master.tempo().bpmAt(transition.end())).isEqualTo((double) tempos.get(i));
        assertThat(master.heldAt(transition.at()).key()).isEqualTo(Key.parse(keys.get(i)));
      }
    }
  }

  @Test
  void anUndoThatWouldBreakSomebodyElsesTransitionIsRefused() {
    drop("a", 120, "C major", null, 0, 0, A);
    Recipe before = recipe;
    drop("b", 128, "D major", null, 0, 32, B);
    Edit undo = Edit.between(recipe, before);
    apply(TransitionGesture.of(Set.of(B)));

    assertThatThrownBy(() -> undo.fittedTo(recipe, () -> before))
        .hasMessageContaining("given a transition since");
  }

  private void blend() {
    drop("a", 120, "C major", null, 0, 0, A);
    drop("b", 128, "D major", null, 0, 32, B);
    apply(TransitionGesture.of(Set.of(B)));
  }

  private void drop(String title, double bpm, String key, Stem stem, int track, int at, String id) {
    var excerpt =
        new Excerpt(LeadSheets.ref(title, LeadSheets.pop(bpm, key)), new SongBeat(32), 32, stem);
    apply(PlacementGestures.drop(excerpt, track, new MasterBeat(at), id));
  }

  private List<String> blocks() {
    return recipe.tracks().stream()
        .flatMap(
            track ->
                track.blocks().stream()
                    .map(
                        it ->
                            "%s: %s %s+%s"
                                .formatted(
                                    recipe.tracks().indexOf(track),
                                    recipe.songOf(it).title(),
                                    Json.number(it.at().value()),
                                    Json.number(it.beats()))))
        .toList();
  }

  private List<String> changes() {
    Master master = recipe.master();
    return Stream.concat(
            master.tempo().changes().stream()
                .map(
                    it ->
                        Json.number(it.at().value())
                            + (it.ramp() ? " to " : " ")
                            + Json.number(it.bpm())),
            master.keyChanges().stream().map(it -> Json.number(it.at().value()) + " " + it.key()))
        .toList();
  }

  private void apply(Gesture gesture) {
    recipe = gesture.on(recipe).applyTo(recipe);
  }
}
