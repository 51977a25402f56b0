package mosaic.recipe.arrange;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import mosaic.music.MasterBeat;

/** The intervals of a track that its blocks occupy. Pickups and last notes occupy nothing. */
final class Occupancy {
  /** Maps each interval's start to its end. Overlapping intervals are merged. */
  private final NavigableMap<MasterBeat, MasterBeat> taken = new TreeMap<>();

  Occupancy(Stream<BlockBody> blocks) {
    blocks.sorted(Comparator.comparing(BlockBody::roomStart)).forEach(this::occupy);
  }

  boolean hasRoomFor(BlockBody block) {
    Map.Entry<MasterBeat, MasterBeat> last = taken.lowerEntry(block.roomEnd());
    return last == null || !block.roomStart().isBefore(last.getValue());
  }

  /** The block must have room, or else start no earlier than any that is here. */
  void occupy(BlockBody block) {
    MasterBeat start = hasRoomFor(block) ? block.roomStart() : taken.lastKey();
    taken.merge(start, block.roomEnd(), MasterBeat::orLater);
  }
}
