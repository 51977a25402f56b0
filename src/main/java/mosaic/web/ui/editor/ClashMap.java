package mosaic.web.ui.editor;

import static java.util.function.Predicate.not;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import mosaic.assist.recommend.ChordClashes;
import mosaic.assist.recommend.ChordClashes.Clash;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.Track;

/** A recipe's {@link ChordClashes}, recomputed after an edit only for the beats that it changed. */
final class ClashMap {
  private final Recipe recipe;
  private final Set<Placed> placed = new HashSet<>();
  private final Map<String, BitSet> beatsByTrack = new HashMap<>();

  /** A block that sounds, and how many sounding tracks are above it. */
  private record Placed(Block block, String track, int row) {}

  private ClashMap(Recipe recipe) {
    this.recipe = recipe;
    int row = 0;
    for (Track track : recipe.audibleTracks()) {
      for (Block block : track.blocks()) {
        placed.add(new Placed(block, track.id(), row));
      }
      row++;
    }
  }

  static ClashMap of(Recipe recipe) {
    var map = new ClashMap(recipe);
    map.search(beatsOf(recipe.blocks()));
    return map;
  }

  /** The clashes of another revision of the remix. */
  ClashMap after(Recipe next) {
    boolean sameSongs =
        next.songs().entrySet().stream()
            .allMatch(
                it ->
                    recipe.songs().getOrDefault(it.getKey(), it.getValue()).equals(it.getValue()));
    if (!sameSongs || !next.master().equals(recipe.master())) {
      return of(next);
    }
    var map = new ClashMap(next);
    BitSet changed =
        beatsOf(
            Stream.concat(
                    placed.stream().filter(not(map.placed::contains)),
                    map.placed.stream().filter(not(placed::contains)))
                .map(Placed::block));
    beatsByTrack.forEach(
        (track, beats) -> {
          map.beatsOn(track).or(beats);
          map.beatsOn(track).andNot(changed);
        });
    map.search(changed);
    return map;
  }

  /** Keyed by track and first beat. */
  Map<String, Clash> clashes() {
    var clashes = new HashMap<String, Clash>();
    beatsByTrack.forEach(
        (track, beats) -> {
          for (int from = beats.nextSetBit(0); from >= 0; ) {
            int to = beats.nextClearBit(from);
            clashes.put(track + ":" + from, new Clash(track, from, to));
            from = beats.nextSetBit(to);
          }
        });
    return clashes;
  }

  /** Searches only the blocks on those beats. Leaving blocks out cannot create a false clash. */
  private void search(BitSet beats) {
    Predicate<Block> isThere = block -> !beats.get(first(block), end(block)).isEmpty();
    List<Track> tracks =
        recipe.tracks().stream()
            .map(track -> track.withBlocks(track.blocks().stream().filter(isThere)))
            .toList();
    for (Clash clash : ChordClashes.in(recipe.withTracks(tracks))) {
      beatsOn(clash.track()).set(clash.from(), clash.to());
    }
  }

  private BitSet beatsOn(String track) {
    return beatsByTrack.computeIfAbsent(track, id -> new BitSet());
  }

  private static BitSet beatsOf(Stream<Block> blocks) {
    var beats = new BitSet();
    blocks.forEach(block -> beats.set(first(block), end(block)));
    return beats;
  }

  private static int first(Block block) {
    return (int) block.at().value();
  }

  private static int end(Block block) {
    return (int) Math.ceil(block.end().value());
  }
}
