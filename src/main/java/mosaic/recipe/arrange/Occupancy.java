package mosaic.recipe.arrange;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import mosaic.music.MasterBeat;
import mosaic.recipe.Block;
import mosaic.recipe.Track;

/** The intervals of a track that its blocks occupy. */
final class Occupancy {
  /** Maps each interval's start to its end. Overlapping intervals are merged. */
  private final NavigableMap<MasterBeat, MasterBeat> taken = new TreeMap<>();

  Occupancy(Track track) {
    track.blocks().stream().sorted(Comparator.comparing(Block::at)).forEach(this::occupy);
  }

  boolean hasRoomFor(Block block) {
    Map.Entry<MasterBeat, MasterBeat> last = taken.lowerEntry(block.end());
    return last == null || !block.at().isBefore(last.getValue());
  }

  /** The block must have room, or else start no earlier than any that is here. */
  void occupy(Block block) {
    MasterBeat start = hasRoomFor(block) ? block.at() : taken.lastKey();
    taken.merge(start, block.end(), MasterBeat::orLater);
  }
}
