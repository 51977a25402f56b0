package mosaic.recipe.arrange;

import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import mosaic.music.IntervalIndex;
import mosaic.music.MasterBeat;
import mosaic.recipe.Block;
import mosaic.recipe.BlockFades;
import mosaic.recipe.BlockSound;
import mosaic.recipe.Recipe;
import mosaic.recipe.Track;
import org.jspecify.annotations.Nullable;

/** Gestures that change blocks where they stand. A block grows only as far as it has room. */
public final class BlockGestures {
  private static final double SHORTEST_BEATS = 0.25;

  /** What a block becomes. */
  private interface Reshaping {
    Stream<Block> of(Block block, BlockLimits limits);
  }

  private BlockGestures() {}

  /** Moves the blocks' left edges. The music stays in place on the timeline. */
  public static Gesture trimStart(Set<String> ids, double beats) {
    return each(
        "resize",
        ids,
        (block, limits) -> {
          double earliest = Math.min(block.at().value(), limits.earliestStart());
          double latest = Math.max(block.at().value(), block.end().value() - SHORTEST_BEATS);
          double start = Math.max(earliest, Math.min(latest, block.at().value() + beats));
          return Stream.of(block.startingAt(new MasterBeat(start), limits.songBars()));
        });
  }

  public static Gesture trimEnd(Set<String> ids, double beats) {
    return each(
        "resize",
        ids,
        (block, limits) -> {
          double earliest = Math.min(block.end().value(), block.at().value() + SHORTEST_BEATS);
          double latest = Math.max(block.end().value(), limits.latestEnd());
          double end = Math.max(earliest, Math.min(latest, block.end().value() + beats));
          return Stream.of(block.endingAt(new MasterBeat(end), limits::songBars));
        });
  }

  /** Splits each block that spans {@code at}. The second half gets the new id. */
  public static Gesture split(BlockIds ids, MasterBeat at) {
    return each(
        "split",
        ids.originals(),
        (block, limits) ->
            canSplit(block, at)
                ? halves(block, at, limits, ids.forCopyOf(block))
                : Stream.of(block));
  }

  /** Makes each block a loop of what it plays now, played twice if there is room. */
  public static Gesture loop(Set<String> ids) {
    return each(
        "loop",
        ids,
        (block, limits) -> {
          if (block.loop() != null) {
            return Stream.of(block);
          }
          // A pass as long as the body keeps every repeat's downbeat on the bar.
          double pass = limits.body().end().beatsSince(limits.body().start());
          Block looped = block.withLoop(new Block.Loop(pass, 0));
          return Stream.of(limits.fitted(looped.endingAt(block.at().plus(2 * pass))));
        });
  }

  /** Cuts each loop back to its first pass. */
  public static Gesture unloop(Set<String> ids) {
    return each(
        "end loop",
        ids,
        (block, limits) -> {
          Block.Loop loop = block.loop();
          if (loop == null) {
            return Stream.of(block);
          }
          double beats =
              Math.min(block.beats(), Math.max(SHORTEST_BEATS, loop.beats() - loop.offset()));
          // Unroll one pass, trim the loop offset from its start, and move it back into place.
          Block pass = block.withLoop(null).endingAt(block.at().plus(loop.beats()));
          Block cut =
              pass.endingAt(block.at().plus(loop.offset() + beats), limits::songBars)
                  .startingAt(block.at().plus(loop.offset()), limits.songBars());
          return Stream.of(cut.movedBy(-loop.offset()));
        });
  }

  /** Sets half, normal or double time. */
  public static Gesture setRate(Set<String> ids, double rate) {
    return each("speed", ids, (block, limits) -> Stream.of(limits.fitted(block.atRate(rate))));
  }

  /** Sets the shift in semitones, or with null goes back to matching the master key. */
  public static Gesture setShift(Set<String> ids, @Nullable Integer shift) {
    return each("key shift", ids, (block, limits) -> Stream.of(block.withShift(shift)));
  }

  public static Gesture setGain(Set<String> ids, double decibels) {
    return each("block volume", ids, (block, limits) -> Stream.of(block.withGain(decibels)));
  }

  /** Changes the blocks' fades or their nudge. */
  public static Gesture changeFades(
      String label, Set<String> ids, UnaryOperator<BlockFades> change) {
    return each(
        label, ids, (block, limits) -> Stream.of(block.withFades(change.apply(block.fades()))));
  }

  /** Changes the blocks' {@link BlockSound}. */
  public static Gesture changeSound(
      String label, Set<String> ids, UnaryOperator<BlockSound> change) {
    return each(
        label, ids, (block, limits) -> Stream.of(block.withSound(change.apply(block.sound()))));
  }

  static boolean canSplit(Block block, MasterBeat at) {
    return Math.min(at.beatsSince(block.at()), block.end().beatsSince(at)) >= SHORTEST_BEATS;
  }

  /** The fades stay at the outer ends, so that the cut is not heard. */
  static Stream<Block> halves(Block block, MasterBeat at, BlockLimits limits, String newId) {
    BlockFades fades = block.fades();
    return Stream.of(
        block.endingAt(at, limits::songBars).withFades(fades.withFadeOut(0)),
        block
            .startingAt(at, limits.songBars())
            .withFades(fades.withFadeIn(0).withCrossfade(0))
            .copy(newId, block.song()));
  }

  private static Gesture each(String label, Set<String> ids, Reshaping change) {
    return Gesture.onDraft(
        label,
        draft -> draft.tracks().replaceAll(track -> reshape(track, ids, change, draft.original())));
  }

  private static Track reshape(Track track, Set<String> ids, Reshaping change, Recipe recipe) {
    IntervalIndex<BlockBody> neighbours = BlockLimits.neighboursOn(track, recipe);
    return track.withBlocks(
        track.blocks().stream()
            .flatMap(
                block ->
                    ids.contains(block.id())
                        ? change.of(block, new BlockLimits(block, neighbours, recipe.songOf(block)))
                        : Stream.of(block)));
  }
}
