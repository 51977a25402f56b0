package mosaic.recipe.arrange;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import mosaic.music.MasterBeat;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;

/**
 * Cuts the blocks of some slices out of their tracks, and lays them end to end. A pickup or a last
 * note stays with its bars. Parts of a block that meet again as they were become one block.
 */
final class BlockSplice {
  private final List<Slice> slices;
  private final UnaryOperator<String> ids;

  /** For each slice, the ids that its blocks have now, by the ids that they had. */
  private final List<Map<String, String>> renamed = new ArrayList<>();

  /**
   * The slices are in their new order.
   *
   * @param ids gives each part of a block its id, from the block's
   */
  BlockSplice(List<Slice> slices, UnaryOperator<String> ids) {
    this.slices = slices;
    this.ids = ids;
    slices.forEach(slice -> renamed.add(new HashMap<>()));
  }

  Stream<Block> blocksOf(int track) {
    var laid = new ArrayList<Block>();
    for (int index = 0; index < slices.size(); index++) {
      Slice slice = slices.get(index);
      for (Block block : slice.source().tracks().get(track).blocks()) {
        Optional<Block> part = partOf(block, slice);
        if (part.isPresent()) {
          renamed.get(index).put(block.id(), lay(part.get(), slice, laid));
        }
      }
    }
    return laid.stream();
  }

  /** The id that a block of a slice's source has now, if any of it is in that slice. */
  Optional<String> idOf(String block, int slice) {
    return Optional.ofNullable(renamed.get(slice).get(block));
  }

  private Optional<Block> partOf(Block block, Slice slice) {
    var limits = BlockLimits.alone(block, slice.source());
    BlockBody body = limits.body();
    MasterBeat start = body.roomStart().isBefore(slice.from()) ? slice.from() : block.at();
    MasterBeat end = slice.to().isBefore(body.roomEnd()) ? slice.to() : block.end();
    start = start.orLater(new MasterBeat(-slice.by()));
    if (!body.roomStart().isBefore(slice.to())
        || !slice.from().isBefore(body.roomEnd())
        || end.beatsSince(start) < Block.SHORTEST_BEATS) {
      return Optional.empty();
    }
    // A fade stays with its end of the block. If that end is deleted, the new end takes it over.
    Block part = block;
    if (end.isBefore(block.end())) {
      part = part.endingAt(end, limits::songBars);
      part =
          isKept(body.roomEnd().plus(-Block.SHORTEST_BEATS))
              ? part.withFades(part.fades().withFadeOut(0))
              : part;
    }
    if (block.at().isBefore(start)) {
      part = part.startingAt(start, limits.songBars());
      part =
          isKept(body.roomStart())
              ? part.withFades(part.fades().withFadeIn(0).withCrossfade(0))
              : part;
    }
    return Optional.of(part.movedBy(slice.by()));
  }

  private boolean isKept(MasterBeat beat) {
    return slices.stream().anyMatch(slice -> slice.has(beat));
  }

  /** Returns the id of the block that the part becomes, or becomes the end of. */
  private String lay(Block part, Slice slice, List<Block> laid) {
    if (part.at().equals(slice.start())) {
      for (int i = 0; i < laid.size(); i++) {
        Optional<Block> whole = joined(laid.get(i), part, slice.source());
        if (whole.isPresent()) {
          laid.set(i, whole.get());
          return whole.get().id();
        }
      }
    }
    String id = ids.apply(part.id());
    laid.add(part.copy(id, part.song()));
    return id;
  }

  /** The one block that would be split into these two. */
  private static Optional<Block> joined(Block first, Block second, Recipe recipe) {
    if (!first.end().equals(second.at())
        || !first.song().equals(second.song())
        || recipe.songOf(first).metadata() == null) {
      return Optional.empty();
    }
    var limits = BlockLimits.alone(first, recipe);
    Block whole =
        first
            .endingAt(second.end(), limits::songBars)
            .withFades(first.fades().withFadeOut(second.fades().fadeOut()));
    return BlockGestures.halves(whole, second.at(), limits, second.id())
            .toList()
            .equals(List.of(first, second))
        ? Optional.of(whole)
        : Optional.empty();
  }
}
