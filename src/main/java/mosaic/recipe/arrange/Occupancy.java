package mosaic.recipe.arrange;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import mosaic.music.MasterBeat;
import mosaic.recipe.Block;
import mosaic.recipe.Track;

/** The stretches of a track that its blocks take up. */
final class Occupancy {
  /** From each start to its end. Stretches that overlap are made one. */
  private final NavigableMap<MasterBeat, MasterBeat> taken = new TreeMap<>();

  Occupancy(Track track) {
    track.blocks().stream().sorted(Comparator.comparing(Block::at)).forEach(this::take);
  }

  boolean hasRoomFor(Block block) {
    Map.Entry<MasterBeat, MasterBeat> last = taken.lowerEntry(block.end());
    return last == null || !block.at().isBefore(last.getValue());
  }

  /** The block must have room, or else start no earlier than any that is here. */
  void take(Block block) {
    MasterBeat start = hasRoomFor(block) ? block.at() : taken.lastKey();
    taken.merge(start, block.end(), MasterBeat::orLater);
  }
}
