package mosaic.engine.mix;

import java.util.HashMap;
import java.util.List;
import mosaic.audio.Pcm;
import mosaic.music.MasterBeat;
import mosaic.music.Span;
import mosaic.music.TempoMap;
import mosaic.recipe.Block;
import mosaic.recipe.BlockFades;
import mosaic.recipe.Channel;
import org.jspecify.annotations.Nullable;

/**
 * When a block really sounds: its place, moved by its nudge and widened by crossfades.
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

  /** The seconds of the remix in which a block or its effects' tail sounds, in order. */
  static List<Span> soundingSpans(List<BlockExtent> extents, Channel channel, TempoMap tempo) {
    double lead = (double) SegmentPlayer.FADE_FRAMES / Pcm.MIX_RATE;
    return Span.joined(
        extents.stream()
            .map(
                it ->
                    new Span(
                        tempo.secondsAt(it.start) - lead,
                        tempo.secondsAt(channel.tailAfter(it.end, tempo))))
            .toList(),
        0);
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
    BlockFades fades = block.fades();
    return new BlockExtent(
        block.at().plus(fades.nudge() - crossIn / 2),
        crossIn > 0 ? crossIn : Math.min(fades.fadeIn(), block.beats()),
        block.end().plus(fades.nudge() + crossOut / 2),
        crossOut > 0 ? crossOut : Math.min(fades.fadeOut(), block.beats()));
  }

  /** Each half of a crossfade must fit inside its block. */
  private static double crossfade(@Nullable Block before, @Nullable Block after) {
    return before == null || after == null
        ? 0
        : Math.min(after.fades().crossfade(), 2 * Math.min(before.beats(), after.beats()));
  }
}
