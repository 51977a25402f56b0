package mosaic.recipe.arrange;

import static java.util.Comparator.naturalOrder;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import mosaic.music.MasterBeat;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;

/** Blocks that are being moved or copied, with their songs, so that they can go into any remix. */
final class Clipboard {

  private final List<Item> items;

  record Item(int track, Block block, SongRef song) {}

  private Clipboard(List<Item> items) {
    this.items = items;
  }

  static Clipboard of(Recipe recipe, Set<String> ids) {
    var items = new ArrayList<Item>();
    for (int track = 0; track < recipe.tracks().size(); track++) {
      for (Block block : recipe.tracks().get(track).blocks()) {
        if (ids.contains(block.id())) {
          items.add(new Item(track, block, recipe.songOf(block)));
        }
      }
    }
    return new Clipboard(List.copyOf(items));
  }

  List<Item> items() {
    return items;
  }

  int topTrack() {
    return items.stream().mapToInt(Item::track).min().orElse(0);
  }

  MasterBeat start() {
    return items.stream()
        .map(item -> item.block().at())
        .min(naturalOrder())
        .orElse(MasterBeat.ZERO);
  }

  MasterBeat end() {
    return items.stream()
        .map(item -> item.block().end())
        .max(naturalOrder())
        .orElse(MasterBeat.ZERO);
  }
}
