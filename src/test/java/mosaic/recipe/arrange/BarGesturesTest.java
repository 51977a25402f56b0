package mosaic.recipe.arrange;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mosaic.audio.Decibels;
import mosaic.io.json.UnknownFields;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.music.SongBeat;
import mosaic.music.Stem;
import mosaic.recipe.BarRange;
import mosaic.recipe.Block;
import mosaic.recipe.Channel;
import mosaic.recipe.Curve;
import mosaic.recipe.Edit;
import mosaic.recipe.Marker;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.recipe.Track;
import mosaic.testing.LeadSheets;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BarGesturesTest {
  private static final SongRef SONG = LeadSheets.ref("a", LeadSheets.pop(120, "C major"));
  private static final int BARS = 24;
  private static final int SILENCE = -1;
  private static final String PREFIX = "newblock";

  private Recipe recipe = TrackGestures.emptyRemix("");

  /** The same edit is made to a plain list of bar numbers, which says what each bar should be. */
  @Property(seed = "19", tries = 200)
  void everyBarSoundsAsTheBarThatItCameFrom(@ForAll long seed) {
    var random = new Random(seed);
    Recipe before = anyRemix(random);
    int first = random.nextInt(BARS - 6);
    int count = 1 + random.nextInt(6);
    int to = random.nextInt(BARS - count);
    var range = new BarRange(first + 1, first + count);
    var bars = new ArrayList<>(IntStream.range(0, BARS).boxed().toList());
    List<Integer> chosen = List.copyOf(bars.subList(first, first + count));
    Gesture gesture;
    switch (random.nextInt(5)) {
      case 0 -> {
        gesture = BarGestures.insert(range, PREFIX);
        bars.addAll(first, Collections.nCopies(count, SILENCE));
      }
      case 1 -> {
        gesture = BarGestures.delete(range, PREFIX);
        bars.removeAll(chosen);
      }
      case 2 -> {
        gesture = BarGestures.duplicate(range, PREFIX);
        bars.addAll(first + count, chosen);
      }
      case 3 -> {
        gesture = BarGestures.move(range, to + 1, PREFIX);
        bars.removeAll(chosen);
        bars.addAll(to, chosen);
      }
      default -> {
        gesture = PlacementGestures.move(allBlocks(), 4 * count, 0);
        bars.addAll(0, Collections.nCopies(count, SILENCE));
      }
    }
    Edit edit = gesture.on(before);
    Recipe after = edit.applyTo(before);

    for (int bar = 0; bar < bars.size(); bar++) {
      int source = bars.get(bar);
      for (double beat = 0.25; beat < 4; beat += 1.5) {
        var now = new MasterBeat(4 * bar + beat);
        if (source == SILENCE) {
          assertThat(playedAt(after, now)).isEmpty();
        } else {
          assertSame(after, now, before, new MasterBeat(4 * source + beat));
        }
      }
      if (source != SILENCE) {
        assertThat(markersIn(after, bar)).isEqualTo(markersIn(before, source));
        assertThat(edit.bars().follow("", source + 1)).isEqualTo(bars.indexOf(source) + 1);
      }
    }
  }

  @Test
  void barsThatAreMovedAwayAndBackLeaveNoCuts() {
    apply(PlacementGestures.drop(new Excerpt(SONG, new SongBeat(0), 64), 0, MasterBeat.ZERO));
    apply(BlockGestures.changeFades("fade", allBlocks(), it -> it.withFadeIn(2).withFadeOut(4)));
    apply(MasterGestures.setTempo(new MasterBeat(20), new MasterBeat(20), 130, false));
    Recipe whole = recipe;

    apply(BarGestures.move(new BarRange(3, 4), 4, "firstone"));
    apply(BarGestures.move(new BarRange(4, 5), 5, "secondone"));
    assertThat(recipe.blocks()).map(it -> it.from().bar()).containsExactly(1, 5, 3, 7);
    apply(BarGestures.move(new BarRange(5, 6), 3, "thirdone"));

    assertThat(recipe).isEqualTo(whole);
  }

  @Test
  void deletingTheLastBarsKeepsTheFadeOut() {
    apply(PlacementGestures.drop(new Excerpt(SONG, new SongBeat(0), 64), 0, MasterBeat.ZERO));
    apply(BlockGestures.changeFades("fade", allBlocks(), it -> it.withFadeOut(8)));
    apply(BarGestures.delete(new BarRange(13, 16), PREFIX));

    assertThat(recipe.blocks())
        .map(it -> it.beats() + " " + it.fades().fadeOut())
        .containsExactly("48.0 8.0");
  }

  @Test
  void aPickupAndALastNoteGoWithTheirBars() {
    SongRef sung = VocalCutTest.SONG;
    var vocals = new Excerpt(sung, new SongBeat(6.5), 10.25, Stem.VOCALS);
    apply(PlacementGestures.drop(vocals, 0, new MasterBeat(6.5)));
    apply(BarGestures.insert(new BarRange(3, 3), PREFIX));
    apply(BarGestures.duplicate(new BarRange(4, 5), PREFIX));

    assertThat(recipe.blocks())
        .map(it -> it.at().value() + "+" + it.beats())
        .containsExactly("10.5+10.25", "18.5+10.25");
  }

  private static void assertSame(Recipe after, MasterBeat now, Recipe before, MasterBeat then) {
    assertThat(playedAt(after, now)).isEqualTo(playedAt(before, then));
    assertThat(after.master().heldAt(now).key()).isEqualTo(before.master().heldAt(then).key());
    assertThat(after.master().tempo().bpmAt(now))
        .isCloseTo(before.master().tempo().bpmAt(then), within(0.01));
    Channel is = after.tracks().get(0).channel();
    Channel was = before.tracks().get(0).channel();
    DoubleUnaryOperator asTheEngineDraws = decibels -> Math.sqrt(Decibels.gain(decibels));
    // A cut in a fade to silence may need a point below -60 dB, which a recipe cannot hold.
    boolean fallsSilent = was.volumeCurve().points().stream().anyMatch(it -> it.value() == -60);
    assertThat(is.volumeCurve().heightAt(now, asTheEngineDraws))
        .isCloseTo(
            was.volumeCurve().heightAt(then, asTheEngineDraws),
            within(fallsSilent ? 0.032 : 0.001));
    assertThat(is.filterCurve().heightAt(now, it -> it))
        .isCloseTo(was.filterCurve().heightAt(then, it -> it), within(0.001));
  }

  /** Each track's place in its song. */
  private static List<String> playedAt(Recipe recipe, MasterBeat beat) {
    var played = new ArrayList<String>();
    for (Track track : recipe.tracks()) {
      for (Block block : track.blocks()) {
        double done = beat.beatsSince(block.at());
        Block.Loop loop = block.loop();
        double pass = loop == null ? block.beats() : loop.beats();
        double into = loop == null ? done : (done + loop.offset()) % pass;
        double from = SONG.metadata().grid().bars().beatAt(block.from()).value();
        if (done >= 0 && done < block.beats()) {
          played.add(track.id() + " " + (from + (block.sound().reverse() ? pass - into : into)));
        }
      }
    }
    return played;
  }

  private static List<String> markersIn(Recipe recipe, int bar) {
    return recipe.markers().stream()
        .filter(it -> (int) it.at().value() / 4 == bar)
        .map(Marker::name)
        .sorted()
        .toList();
  }

  private Recipe anyRemix(Random random) {
    recipe = TrackGestures.emptyRemix("");
    apply(PlacementGestures.drop(new Excerpt(SONG, new SongBeat(0), 4 * BARS), 2, MasterBeat.ZERO));
    Supplier<MasterBeat> place = () -> new MasterBeat(2 + 2 * random.nextInt(2 * BARS - 1));
    for (int i = 0; i < 5; i++) {
      Set<String> id = Set.of("someblock" + i);
      apply(
          PlacementGestures.drop(
              new Excerpt(SONG, new SongBeat(random.nextInt(40)), 3 + random.nextInt(20)),
              0,
              place.get(),
              "someblock" + i));
      apply(random.nextBoolean() ? BlockGestures.loop(id) : BlockGestures.unloop(id));
      apply(BlockGestures.changeSound("reverse", id, it -> it.withReverse(random.nextBoolean())));
      apply(MarkerGestures.add("somemarker" + i, place.get(), "Marker " + i));
    }
    for (int i = 0; i < 3; i++) {
      apply(
          MasterGestures.setTempo(
              MasterBeat.ZERO, place.get(), 100 + random.nextInt(40), random.nextBoolean()));
      apply(
          MasterGestures.setKey(
              MasterBeat.ZERO, place.get(), Key.C_MAJOR.transposed(random.nextInt(4))));
    }
    Function<DoubleStream, Curve> curve =
        values ->
            new Curve(
                values
                    .mapToObj(it -> new Curve.Point(place.get(), it, UnknownFields.NONE))
                    .toList());
    Channel channel =
        Channel.PLAIN
            .withVolumeCurve(curve.apply(random.ints(6, -6, 2).mapToDouble(it -> 10 * it)))
            .withFilterCurve(curve.apply(random.doubles(6, -1, 1)));
    apply(
        TrackGestures.change("curves", recipe.tracks().get(0).id(), it -> it.withChannel(channel)));
    return recipe;
  }

  private Set<String> allBlocks() {
    return recipe.blocks().map(Block::id).collect(toSet());
  }

  private void apply(Gesture gesture) {
    recipe = gesture.on(recipe).applyTo(recipe);
  }
}
