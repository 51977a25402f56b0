package mosaic.recipe.arrange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import mosaic.io.BadInputException;
import mosaic.music.MasterBeat;
import mosaic.music.SongBeat;
import mosaic.recipe.Block;
import mosaic.recipe.ChannelParameter;
import mosaic.recipe.Edit;
import mosaic.recipe.Recipe;
import mosaic.testing.LeadSheets;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TransitionTest {
  @Test
  void thePapersExamples() {
    assertThat(TempoMatch.stretching(60, 120)).isEqualTo(new TempoMatch(1, 1));
    assertThat(TempoMatch.stretching(50, 75)).isEqualTo(new TempoMatch(0, 1.5));
  }

  @Test
  void theWorstDiscomfortFrom50To180() {
    double oneWay = 0;
    double eitherWay = 0;
    for (int first = 50; first <= 180; first++) {
      for (int second = 50; second <= 180; second++) {
        oneWay = Math.max(oneWay, TempoMatch.stretching(first, second).discomfort());
        TempoMatch match = TempoMatch.between(first, second);
        eitherWay = Math.max(eitherWay, match.discomfort());
        assertThat(Math.scalb((double) second, match.octaves()) * match.factor())
            .isCloseTo(first, within(1e-9));
      }
    }
    assertThat(oneWay).isEqualTo(0.5);
    assertThat(eitherWay).isBetween(0.41, Math.sqrt(2) - 1);
  }

  @Test
  void aBlendSwapsTheBassOnTheDownbeatWhileTheTempoGlides() {
    Recipe smooth = smoothed(twoBlocks(120, 128, 32));
    assertThat(described(smooth))
        .containsExactlyInAnyOrder(
            "a from 5, 0+32, whole 0/0",
            "a from 13, 32+16, no-bass 0/16",
            "b from 9, 16+16, no-bass 16/0",
            "b from 13, 32+32, whole 0/0");
    assertThat(
            DoubleStream.of(0, 16, 32, 48, 64)
                .map(beat -> smooth.master().tempo().bpmAt(new MasterBeat(beat))))
        .containsExactly(120.0, 120.0, 124.0, 128.0, 128.0);
  }

  @Test
  void temposTooFarApartGetAnEchoOut() {
    Recipe smooth = smoothed(twoBlocks(120, 160, 32));
    assertThat(described(smooth))
        .containsExactly(
            "a from 5, 0+31, whole 0/0",
            "b from 13, 32+32, whole 0/0",
            "a from 12, 31+1, whole 0/0");
    assertThat(smooth.tracks().get(3).channel().get(ChannelParameter.ECHO)).isPositive();
    assertThat(
            DoubleStream.of(31, 32)
                .map(beat -> smooth.master().tempo().bpmAt(new MasterBeat(beat))))
        .containsExactly(120.0, 160.0);
  }

  @Property(tries = 100, seed = "8")
  void anyTwoBlocksMeetOnADownbeatAndUndoPartsThem(
      @ForAll @IntRange(min = 50, max = 180) int first,
      @ForAll @IntRange(min = 50, max = 180) int second,
      @ForAll @IntRange(min = 5, max = 200) int at) {
    Recipe before = twoBlocks(first, second, at);
    Set<String> ids = before.blocks().map(Block::id).collect(Collectors.toSet());
    Edit edit;
    try {
      edit = TransitionGesture.of(ids).on(before);
    } catch (BadInputException e) {
      assertThat(at).as(e.getMessage()).isLessThan(8);
      return;
    }
    Recipe after = edit.applyTo(before);
    Block in =
        after
            .blocks()
            .filter(it -> ids.contains(it.id()))
            .max(Comparator.comparing(Block::at))
            .orElseThrow();
    assertThat(in.at().value() % 4).isZero();
    assertThat(after.blocks())
        .anyMatch(it -> it.end().equals(in.at()) && !it.song().equals(in.song()));
    assertThat(after.master().tempo().bpmAt(in.end()) * in.rate()).isCloseTo(second, within(0.02));
    assertThat(edit.inverse().applyTo(after)).isEqualTo(before);
  }

  private static Recipe twoBlocks(double first, double second, int at) {
    Recipe recipe = TrackGestures.emptyRemix("");
    for (Gesture drop :
        List.of(
            PlacementGestures.drop(
                new Excerpt(
                    LeadSheets.ref("a", LeadSheets.pop(first, "C major")), new SongBeat(16), 32),
                0,
                MasterBeat.ZERO),
            PlacementGestures.drop(
                new Excerpt(
                    LeadSheets.ref("b", LeadSheets.pop(second, "D major")), new SongBeat(48), 32),
                0,
                new MasterBeat(at)))) {
      recipe = drop.on(recipe).applyTo(recipe);
    }
    return recipe;
  }

  private static Recipe smoothed(Recipe recipe) {
    return TransitionGesture.of(Set.of(recipe.tracks().get(0).blocks().get(1).id()))
        .on(recipe)
        .applyTo(recipe);
  }

  private static List<String> described(Recipe recipe) {
    return recipe
        .blocks()
        .map(
            it ->
                String.format(
                    Locale.ROOT,
                    "%s from %d, %.0f+%.0f, %s %.0f/%.0f",
                    recipe.songOf(it).title(),
                    it.from().bar(),
                    it.at().value(),
                    it.beats(),
                    it.sound().part(),
                    it.fades().fadeIn(),
                    it.fades().fadeOut()))
        .toList();
  }
}
