package mosaic.recipe.arrange;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import mosaic.io.json.Json;
import mosaic.music.BarBeat;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.music.Meter;
import mosaic.music.SongBeat;
import mosaic.music.Stem;
import mosaic.recipe.BarRange;
import mosaic.recipe.Block;
import mosaic.recipe.ChannelParameter;
import mosaic.recipe.Edit;
import mosaic.recipe.EditJson;
import mosaic.recipe.Marker;
import mosaic.recipe.PlacedTransition;
import mosaic.recipe.Recipe;
import mosaic.recipe.RecipeJson;
import mosaic.recipe.SongRef;
import mosaic.recipe.Track;
import mosaic.testing.Signals;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class GestureTest {
  private static final SongRef IN_G = song("g", 100, "G major");
  private static final SongRef SLOW = song("slow", 52, "E minor");
  private static final SongRef FAST = song("fast", 190, "A major");
  private static final SongRef SUNG = VocalCutTest.SONG;

  private Recipe recipe = TrackGestures.emptyRemix("Test");

  @Test
  void theFirstBlockGivesTheMasterWhatNobodyHasSet() {
    apply(Gesture.onMaster("key", master -> master.withKey(Key.parse("D minor"))));
    drop(IN_G, 0, 16, 0, 0);
    drop(FAST, 0, 16, 1, 0);
    assertThat(recipe.master().tempo().bpm()).isEqualTo(100);
    assertThat(recipe.master().key()).isEqualTo(Key.parse("D minor"));
  }

  @Test
  void aSongAtAboutHalfOrTwiceTheTempoGoesIntoHalfOrDoubleTime() {
    drop(IN_G, 0, 16, 0, 0);
    assertThat(drop(SLOW, 0, 16, 1, 0))
        .extracting(Block::rate, Block::beats)
        .containsExactly(0.5, 32.0);
    assertThat(drop(FAST, 0, 16, 2, 0))
        .extracting(Block::rate, Block::beats)
        .containsExactly(2.0, 8.0);
  }

  @Test
  void aBlockDroppedOnAnotherIsLayeredOnTheNextFreeTrack() {
    for (int i = 0; i < 4; i++) {
      drop(IN_G, 0, 16, 0, 0);
    }
    assertThat(recipe.tracks()).hasSize(4).allMatch(track -> track.blocks().size() == 1);
    assertThat(recipe.songs()).hasSize(1);
  }

  @Test
  void trimmingTheStartLeavesTheMusicInPlace() {
    Block block = drop(IN_G, 16, 16, 0, 8);
    apply(BlockGestures.trimStart(Set.of(block.id()), -3));
    assertThat(only())
        .extracting(Block::at, Block::from, Block::beats)
        .containsExactly(new MasterBeat(5), new BarBeat(4, 2), 19.0);
  }

  @Test
  void aBlockGrowsNoFurtherThanItsNeighbourOrItsSong() {
    Block first = drop(IN_G, 0, 8, 0, 0);
    Block last = drop(IN_G, 56, 4, 0, 12);
    apply(BlockGestures.trimEnd(Set.of(first.id(), last.id()), 100));
    assertThat(recipe.blocks()).extracting(Block::beats).containsExactly(12.0, 8.0);
  }

  @Test
  void aKeyPressNeverMovesABlockToATrackThatWasNotAskedFor() {
    drop(IN_G, 0, 8, 1, 0);
    drop(IN_G, 0, 8, 2, 8);
    Set<String> ids = Set.of(drop(IN_G, 0, 8, 2, 0).id());
    assertThatThrownBy(() -> apply(PlacementGestures.nudge(ids, 4, 0)))
        .hasMessageContaining("no room");
    apply(BlockGestures.setRate(ids, 0.5));
    assertThat(recipe.tracks().get(2).blocks())
        .extracting(Block::beats, Block::rate)
        .containsExactly(tuple(8.0, 0.5), tuple(8.0, 1.0));
    apply(PlacementGestures.nudge(ids, 0, -1));
    assertThat(recipe.tracks().get(0).blocks())
        .extracting(Block::id)
        .containsExactlyElementsOf(ids);
  }

  @Test
  void aLoopThatIsSplitGoesOnWhereItWas() {
    Set<String> ids = Set.of(drop(IN_G, 8, 8, 0, 0).id());
    apply(BlockGestures.loop(ids));
    apply(BlockGestures.split(BlockIds.randomFor(ids), new MasterBeat(11)));
    Block second = recipe.blocks().toList().get(1);
    assertThat(second)
        .extracting(Block::from, Block::loop, Block::beats)
        .containsExactly(BarBeat.ofBar(3), new Block.Loop(8, 3), 5.0);
    apply(BlockGestures.unloop(Set.of(second.id())));
    assertThat(recipe.blocks().toList().get(1))
        .extracting(Block::at, Block::from, Block::beats)
        .containsExactly(new MasterBeat(11), new BarBeat(3, 4), 5.0);
  }

  @Test
  void aPasteBringsItsSongIntoAnotherRemix() {
    Block copied = drop(SLOW, 4, 8, 1, 4);
    Recipe source = recipe;
    recipe = TrackGestures.emptyRemix("Other");
    apply(
        PlacementGestures.paste(
            source, BlockIds.randomFor(Set.of(copied.id())), 0, new MasterBeat(16)));
    assertThat(recipe.songOf(only())).isEqualTo(SLOW);
    assertThat(only().at()).isEqualTo(new MasterBeat(16));
    assertThat(recipe.master().tempo().bpm()).isEqualTo(52);
  }

  @Test
  void aSongLeavesWithItsLastBlock() {
    apply(PlacementGestures.delete(Set.of(drop(IN_G, 0, 8, 0, 0).id())));
    assertThat(recipe.songs()).isEmpty();
  }

  @Test
  void anEditThatNoLongerFitsIsRefused() {
    Set<String> ids = Set.of(drop(IN_G, 0, 8, 0, 0).id());
    Edit stale = PlacementGestures.move(ids, 4, 0).on(recipe);
    apply(BlockGestures.trimEnd(ids, -1));
    assertThatThrownBy(() -> stale.applyTo(recipe)).hasMessage("the block has been changed since");
  }

  @Test
  void aReversedBlockIsSplitWithItsMusicInPlaceAndItsFadesOutside() {
    Set<String> ids = Set.of(drop(IN_G, 0, 16, 0, 0).id());
    apply(BlockGestures.changeSound("reverse", ids, it -> it.withReverse(true)));
    apply(BlockGestures.changeFades("fade", ids, it -> it.withFadeIn(1).withFadeOut(2)));
    apply(BlockGestures.split(BlockIds.randomFor(ids), new MasterBeat(4)));
    assertThat(recipe.blocks())
        .map(
            block ->
                block.from().bar() + " " + block.fades().fadeIn() + " " + block.fades().fadeOut())
        .containsExactly("4 1.0 0.0", "1 0.0 2.0");
  }

  @Property(seed = "1", tries = 150)
  void anyGesturesCanBeStoredAndTakenBack(@ForAll long seed) {
    var random = new Random(seed);
    recipe = TrackGestures.emptyRemix("Test");
    if (random.nextBoolean()) {
      drop(IN_G, 16, 24, 0, 0);
      SongRef next = List.of(SLOW, FAST, song("far", 135, "D major")).get(random.nextInt(3));
      apply(TransitionGesture.of(Set.of(drop(next, 16, 32, random.nextInt(2), 24).id())));
    }
    for (int step = 0; step < 30; step++) {
      Recipe before = recipe;
      Gesture gesture =
          random.nextInt(3) == 0 ? anyRearrangement(random, step) : anyGesture(random);
      Recipe wanted = gesture.action().apply(before);
      Edit edit = Edit.between(before, wanted).withBars(gesture.bars().apply(before, wanted));
      Edit stored = EditJson.read(Json.parse(Json.compact(EditJson.write(edit))));
      recipe = stored.applyTo(before);
      assertThat(recipe).as(gesture.label()).isEqualTo(wanted);
      assertThat(stored.inverse().applyTo(recipe)).as(gesture.label()).isEqualTo(before);
      assertThat(stored.bars()).isEqualTo(edit.bars());
      assertThat(recipe.intactTransitions()).as(gesture.label()).isEqualTo(recipe.transitions());
      for (Track track : recipe.tracks()) {
        List<Block> whole =
            track.blocks().stream().filter(it -> it.sound().stem() == null).toList();
        for (int i = 1; i < whole.size(); i++) {
          assertThat(whole.get(i).at())
              .as(gesture.label())
              .isGreaterThanOrEqualTo(whole.get(i - 1).end());
        }
      }
    }
    assertThat(RecipeJson.read(Json.parse(Json.compact(RecipeJson.write(recipe)))))
        .isEqualTo(recipe);
  }

  private Gesture anyRearrangement(Random random, int step) {
    int first = 1 + random.nextInt(16);
    var bars = new BarRange(first, first + random.nextInt(4));
    String id = "arranged" + step + "x";
    var at = new MasterBeat(random.nextInt(64));
    List<String> blocks = recipe.blocks().map(Block::id).toList();
    var gestures =
        new ArrayList<>(
            List.of(
                BarGestures.insert(bars, id),
                BarGestures.delete(bars, id),
                BarGestures.duplicate(bars, id),
                BarGestures.move(bars, 1 + random.nextInt(16), id),
                PlacementGestures.move(Set.copyOf(blocks), random.nextInt(-8, 9), 0),
                MarkerGestures.add(id, at, "Drop")));
    blocks.stream()
        .limit(3)
        .forEach(it -> gestures.add(unlessRefused(TransitionGesture.of(Set.of(it)))));
    for (Marker marker : recipe.markers()) {
      gestures.add(MarkerGestures.move(marker.id(), first - 8));
      gestures.add(MarkerGestures.rename(marker.id(), id));
      gestures.add(MarkerGestures.remove(marker.id()));
    }
    for (PlacedTransition transition : recipe.transitions()) {
      gestures.add(unlessRefused(TransitionGesture.resize(transition.in(), first - 8)));
      gestures.add(TransitionGesture.setOwnKey(transition.in(), random.nextBoolean()));
      gestures.add(TransitionGesture.remove(transition.in()));
    }
    return gestures.get(random.nextInt(gestures.size()));
  }

  /** A transition needs room, and says so where it has none. */
  private static Gesture unlessRefused(Gesture gesture) {
    return new Gesture(
        gesture.label(),
        before -> {
          try {
            return gesture.action().apply(before);
          } catch (IllegalArgumentException refusal) {
            assertThat(refusal).hasMessageMatching(".*(transition|no block comes before).*");
            return before;
          }
        });
  }

  private Gesture anyGesture(Random random) {
    Set<String> ids =
        recipe.blocks().filter(block -> random.nextInt(3) == 0).map(Block::id).collect(toSet());
    double beats = (random.nextInt(97) - 48) / (random.nextBoolean() ? 4.0 : 3.0);
    var at = new MasterBeat(2 * Math.abs(beats));
    int track = random.nextInt(4);
    String trackId = track < recipe.tracks().size() ? recipe.tracks().get(track).id() : "none";
    var excerpt =
        new Excerpt(
            List.of(IN_G, SLOW, FAST).get(random.nextInt(3)), new SongBeat(random.nextInt(40)), 8);
    VocalCut cut = VocalCut.of(SUNG.metadata(), excerpt.from(), excerpt.from().plus(8));
    List<Gesture> gestures =
        List.of(
            PlacementGestures.drop(new Excerpt(SUNG, cut.from(), cut.beats(), Stem.VOCALS), 0, at),
            PlacementGestures.paste(recipe, BlockIds.randomFor(ids), track, at),
            PlacementGestures.drop(excerpt, track, at),
            PlacementGestures.drop(excerpt, 0, at),
            PlacementGestures.move(ids, beats, track - 2),
            PlacementGestures.moveCopies(BlockIds.randomFor(ids), beats, track - 2),
            PlacementGestures.duplicate(BlockIds.randomFor(ids)),
            PlacementGestures.delete(ids),
            BlockGestures.trimStart(ids, beats),
            BlockGestures.trimEnd(ids, beats),
            BlockGestures.split(BlockIds.randomFor(ids), at),
            PlacementGestures.drop(new Excerpt(SUNG, excerpt.from(), 24), track, at),
            VoiceRemoval.under(recipe.blocks().map(Block::id).collect(toSet())),
            BlockGestures.loop(ids),
            BlockGestures.unloop(ids),
            BlockGestures.setRate(ids, Math.pow(2, track % 3 - 1)),
            BlockGestures.setShift(ids, track),
            BlockGestures.changeSound("reverse", ids, it -> it.withReverse(!it.reverse())),
            BlockGestures.changeFades("fade", ids, it -> it.withFadeIn(track).withCrossfade(1)),
            MasterGestures.setTempo(at, new MasterBeat(4 + 4 * track), 90 + track, track > 1),
            MasterGestures.setKey(at, new MasterBeat(4 + 4 * track), Key.C_MAJOR.transposed(track)),
            MasterGestures.removeKey(new MasterBeat(4 * track)),
            TrackGestures.change(
                "echo",
                trackId,
                each -> each.withChannel(each.channel().with(ChannelParameter.ECHO, track / 4.0))),
            TrackGestures.change(
                "voice",
                trackId,
                each ->
                    each.withChannel(
                        each.channel()
                            .with(ChannelParameter.DUCK, 2 * track)
                            .withPolish(beats > 0))),
            TrackGestures.add(),
            TrackGestures.remove(trackId),
            TrackGestures.change(
                "mix", trackId, each -> each.withMix(-track, !each.mute(), each.solo())),
            Gesture.retitle("Take " + track),
            Gesture.onMaster("meter", master -> master.withMeter(new Meter(2 + track, 4))));
    return gestures.get(random.nextInt(gestures.size()));
  }

  private Block drop(SongRef song, double from, double beats, int track, double at) {
    Set<Block> before = recipe.blocks().collect(toSet());
    apply(
        PlacementGestures.drop(
            new Excerpt(song, new SongBeat(from), beats), track, new MasterBeat(at)));
    return recipe.blocks().filter(block -> !before.contains(block)).findAny().orElseThrow();
  }

  private void apply(Gesture gesture) {
    recipe = gesture.on(recipe).applyTo(recipe);
  }

  private Block only() {
    assertThat(recipe.blocks()).hasSize(1);
    return recipe.blocks().findAny().orElseThrow();
  }

  private static SongRef song(String title, double bpm, String key) {
    return SongRef.pinned(title, Signals.metadata(Signals.grid(bpm, 64, 0), key).named(title, ""));
  }
}
