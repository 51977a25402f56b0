package mosaic.engine.export;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import mosaic.engine.mix.Mixdown;
import mosaic.music.TempoMap;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;

/**
 * Where a song comes in, for a track list. Songs that come in together share one.
 *
 * @param time in seconds of the exported file
 */
record SongEntrance(double time, List<SongRef> songs) {
  /** A song that returns after a shorter rest, as a voice does in a mashup, is not listed again. */
  private static final double REST_SECONDS = 60;

  /** The shortest track of a CD. */
  private static final double SHORTEST_SECONDS = 4;

  /** In order of time. In a transition, the new song counts from the join. */
  static List<SongEntrance> allIn(Mixdown mixdown) {
    Recipe recipe = mixdown.recipe();
    TempoMap tempo = recipe.master().tempo();
    Set<String> pieces =
        recipe.intactTransitions().stream().flatMap(it -> it.pieces().stream()).collect(toSet());
    List<Block> blocks =
        mixdown
            .blocks()
            .filter(block -> !pieces.contains(block.id()) && recipe.songOf(block).backing() == null)
            .sorted(Comparator.comparing(Block::at))
            .toList();
    var heardUntil = new HashMap<String, Double>();
    var entrances = new ArrayList<SongEntrance>();
    double origin = tempo.secondsAt(mixdown.start());
    for (Block block : blocks) {
      double time = Math.max(0, tempo.secondsAt(block.at()) - origin);
      if (time - heardUntil.getOrDefault(block.song(), Double.NEGATIVE_INFINITY) > REST_SECONDS) {
        if (entrances.isEmpty()
            || time - entrances.get(entrances.size() - 1).time >= SHORTEST_SECONDS) {
          entrances.add(new SongEntrance(time, new ArrayList<>()));
        }
        entrances.get(entrances.size() - 1).songs.add(recipe.songOf(block));
      }
      heardUntil.merge(block.song(), tempo.secondsAt(block.end()) - origin, Math::max);
    }
    return entrances;
  }

  String title() {
    return joined(SongRef::name);
  }

  String artist() {
    return joined(SongRef::artist);
  }

  private String joined(Function<SongRef, String> text) {
    return songs.stream().map(text).filter(it -> !it.isEmpty()).distinct().collect(joining(" / "));
  }
}
