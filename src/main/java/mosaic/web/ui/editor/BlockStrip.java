package mosaic.web.ui.editor;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import mosaic.backing.Backing;
import mosaic.music.MasterBeat;
import mosaic.recipe.Block;
import mosaic.recipe.Master;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;

/**
 * A block's song as it sounds from one place on. Blocks that sound alike share a strip.
 *
 * @param held the master as it is at that place
 */
record BlockStrip(Block block, SongRef song, Master held) {
  /**
   * From the block's start, and from each change of key inside it; none if its song's metadata is
   * unknown.
   */
  static SortedMap<MasterBeat, BlockStrip> along(Block block, SongRef song, Master master) {
    var strips = new TreeMap<MasterBeat, BlockStrip>();
    if (song.metadata() != null) {
      strips.put(block.at(), new BlockStrip(block, song, master.heldAt(block.at())));
      for (MasterBeat at : master.keyChangesBetween(block.at(), block.end())) {
        strips.put(at, new BlockStrip(block, song, master.heldAt(at)));
      }
    }
    return strips;
  }

  /** The strips that a recipe uses, by id. */
  static Map<String, BlockStrip> in(Recipe recipe) {
    return recipe
        .blocks()
        .flatMap(block -> along(block, recipe.songOf(block), recipe.master()).values().stream())
        .collect(toMap(BlockStrip::id, strip -> strip, (first, alike) -> first));
  }

  /** A key made of everything that the strip depends on, except the song's metadata. */
  String id() {
    return block.song()
        + (block.sound().reverse() ? "<" : ">")
        + Objects.toString(block.shift(), "")
        + ":"
        + held.key();
  }

  SongStrip model() {
    Backing backing = song.backing();
    return backing == null
        ? SongStrip.of(requireNonNull(song.metadata()), block, held)
        : SongStrip.of(backing);
  }
}
