package mosaic.recipe.arrange;

import static java.util.Comparator.naturalOrder;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import mosaic.music.MasterBeat;
import mosaic.music.Meter;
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

  /** Where the first {@link BlockBody} starts. */
  MasterBeat start() {
    return bodies().map(BlockBody::start).min(naturalOrder()).orElse(MasterBeat.ZERO);
  }

  /** How far on a repeat goes. Blocks that are cut at breaths repeat after whole bars. */
  double length(Meter meter) {
    double beats =
        bodies().map(BlockBody::end).max(naturalOrder()).orElse(start()).beatsSince(start());
    int bar = meter.beatsPerBar();
    return bodies().allMatch(BlockBody::isWholeBlock) ? beats : bar * Math.ceil(beats / bar);
  }

  /**
   * A move, shortened if it would pass the start of the remix. For blocks that are cut at breaths
   * it is shortened by whole bars or beats, which keeps them on the grid.
   */
  double withinRemix(double beats, Meter meter) {
    double least = -items.stream().mapToDouble(it -> it.block().at().value()).min().orElse(0);
    if (beats >= least || bodies().allMatch(BlockBody::isWholeBlock)) {
      return Math.max(beats, least);
    }
    int step = MasterBeat.tidy(beats) % meter.beatsPerBar() == 0 ? meter.beatsPerBar() : 1;
    return beats + step * Math.ceil(MasterBeat.tidy(least - beats) / step);
  }

  private Stream<BlockBody> bodies() {
    return items.stream().map(item -> BlockBody.of(item.block(), item.song()));
  }
}
