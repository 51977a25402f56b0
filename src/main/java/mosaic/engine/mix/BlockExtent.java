package mosaic.engine.mix;

import java.util.HashMap;
import java.util.List;
import mosaic.music.MasterBeat;
import mosaic.music.TempoMap;
import mosaic.recipe.Block;
import mosaic.recipe.BlockFades;
import org.jspecify.annotations.Nullable;

/**
 * When a block sounds, which a nudge and crossfades make other than its place.
 *
 * @param fadeIn in beats from {@code start}, as {@code fadeOut} is before {@code end}
 */
record BlockExtent(MasterBeat start, double fadeIn, MasterBeat end, double fadeOut) {
  /** The extents of a track's blocks, in their order. */
  static List<BlockExtent> of(List<Block> blocks) {
    var starting = new HashMap<MasterBeat, Block>();
    var ending = new HashMap<MasterBeat, Block>();
    blocks.forEach(block -> starting.put(block.at(), block));
    blocks.forEach(block -> ending.put(block.end(), block));
    return blocks.stream()
        .map(
            block ->
                of(
                    block,
                    crossfade(ending.get(block.at()), block),
                    crossfade(block, starting.get(block.end()))))
        .toList();
  }

  FadeEnvelope envelope(float gain, TempoMap tempo) {
    long first = Mix.frameAt(start, tempo);
    long last = Mix.frameAt(end, tempo);
    return new FadeEnvelope(
        gain,
        first,
        Mix.frameAt(start.plus(fadeIn), tempo) - first,
        last,
        last - Mix.frameAt(end.plus(-fadeOut), tempo));
  }

  private static BlockExtent of(Block block, double crossIn, double crossOut) {
    BlockFades edges = block.fades();
    return new BlockExtent(
        block.at().plus(edges.nudge() - crossIn / 2),
        crossIn > 0 ? crossIn : Math.min(edges.fadeIn(), block.beats()),
        block.end().plus(edges.nudge() + crossOut / 2),
        crossOut > 0 ? crossOut : Math.min(edges.fadeOut(), block.beats()));
  }

  /** Each half of a crossfade must fit inside its block. */
  private static double crossfade(@Nullable Block before, @Nullable Block after) {
    return before == null || after == null
        ? 0
        : Math.min(after.fades().crossfade(), 2 * Math.min(before.beats(), after.beats()));
  }
}
