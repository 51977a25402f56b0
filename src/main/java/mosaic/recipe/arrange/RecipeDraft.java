package mosaic.recipe.arrange;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import mosaic.recipe.Block;
import mosaic.recipe.Marker;
import mosaic.recipe.Master;
import mosaic.recipe.PlacedTransition;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.recipe.Track;

/**
 * A mutable copy of a recipe for a gesture to work on. Of the blocks placed here, only pickups and
 * last notes overlap.
 */
final class RecipeDraft {
  private static final int ID_RADIX = 36;
  private static final long SMALLEST_ID = 78_364_164_096L; // 36^7, so that ids have 8 characters

  private final Recipe original;
  private final List<Track> tracks;
  private final Map<String, SongRef> songs;
  private final List<Marker> markers;
  private final List<PlacedTransition> transitions;
  private Master master;

  /** A block, and the track that it is meant for. */
  record Placement(Block block, int track) {}

  RecipeDraft(Recipe recipe) {
    original = recipe;
    tracks = new ArrayList<>(recipe.tracks());
    songs = new LinkedHashMap<>(recipe.songs());
    markers = new ArrayList<>(recipe.markers());
    transitions = new ArrayList<>(recipe.transitions());
    master = recipe.master();
  }

  /** Random, so that a deleted id is not reused while undo could restore it. */
  static String newId() {
    long number = ThreadLocalRandom.current().nextLong(SMALLEST_ID, SMALLEST_ID * ID_RADIX);
    return Long.toString(number, ID_RADIX);
  }

  /** The result, without songs that this gesture left unused. */
  Recipe recipe() {
    Recipe recipe = current();
    var unused = new HashSet<>(original.usedSongs().keySet());
    unused.removeAll(recipe.usedSongs().keySet());
    songs.keySet().removeAll(unused);
    return recipe.withSongs(songs);
  }

  /** The state so far, which still has every song. */
  Recipe current() {
    return new Recipe(
        original.title(),
        original.credits(),
        master,
        songs,
        tracks,
        markers,
        transitions,
        original.extras());
  }

  List<Marker> markers() {
    return markers;
  }

  List<PlacedTransition> transitions() {
    return transitions;
  }

  /** The block with that id as it is now, and its track. */
  Optional<Placement> find(String id) {
    for (int track = 0; track < tracks.size(); track++) {
      for (Block block : tracks.get(track).blocks()) {
        if (block.id().equals(id)) {
          return Optional.of(new Placement(block, track));
        }
      }
    }
    return Optional.empty();
  }

  /** Puts a block in the place of the one that has its id, whether or not there is room. */
  void replace(Block block) {
    int index = find(block.id()).orElseThrow().track();
    Track track = tracks.get(index);
    tracks.set(
        index,
        track.withBlocks(
            track.blocks().stream().map(it -> it.id().equals(block.id()) ? block : it)));
  }

  /** What limits a block on its track now. */
  BlockLimits limitsOf(Placement placed) {
    Recipe now = current();
    return new BlockLimits(
        placed.block(),
        BlockLimits.neighboursOn(tracks.get(placed.track()), now),
        now.songOf(placed.block()));
  }

  Recipe original() {
    return original;
  }

  List<Track> tracks() {
    return tracks;
  }

  Master master() {
    return master;
  }

  void setMaster(Master newMaster) {
    master = newMaster;
  }

  /** Lets the first block of a remix give it its tempo, key and meter. */
  void followIfEmpty(Excerpt first) {
    if (original.blocks().findAny().isEmpty()) {
      master = first.leading(master);
    }
  }

  /** The song's short name in the recipe, which gains the song if need be. */
  String nameOf(SongRef song) {
    for (Map.Entry<String, SongRef> listed : songs.entrySet()) {
      if (listed.getValue().isSameMusicAs(song)) {
        return listed.getKey();
      }
    }
    String name = newId();
    songs.put(name, song);
    return name;
  }

  /** Takes blocks off their tracks. */
  Clipboard lift(Set<String> ids) {
    tracks.replaceAll(t -> t.withBlocks(t.blocks().stream().filter(b -> !ids.contains(b.id()))));
    return Clipboard.of(original, ids);
  }

  /** Whether all those blocks have room. Beyond the first and last tracks nothing is in the way. */
  boolean hasRoom(List<Placement> placements) {
    var taken = new HashMap<Integer, Occupancy>();
    return placements.stream()
        .filter(it -> it.track() >= 0 && it.track() < tracks.size())
        .allMatch(
            it ->
                taken.computeIfAbsent(it.track(), this::occupancy).hasRoomFor(bodyOf(it.block())));
  }

  /** Puts a block on a track or, where that place is taken, on the next track down with room. */
  void put(Block block, int track) {
    put(List.of(new Placement(block, track)));
  }

  /** Puts blocks down one after another. */
  void put(List<Placement> placements) {
    var taken = new HashMap<Integer, Occupancy>();
    var added = new HashMap<Integer, List<Block>>();
    for (Placement placement : placements) {
      BlockBody body = bodyOf(placement.block());
      int index = Math.min(placement.track(), tracks.size());
      while (index < tracks.size()
          && !taken.computeIfAbsent(index, this::occupancy).hasRoomFor(body)) {
        index++;
      }
      if (index == tracks.size()) {
        addTrack();
      }
      taken.computeIfAbsent(index, this::occupancy).occupy(body);
      added
          .computeIfAbsent(index, key -> new ArrayList<>(tracks.get(key).blocks()))
          .add(placement.block());
    }
    added.forEach(
        (index, blocks) -> tracks.set(index, tracks.get(index).withBlocks(blocks.stream())));
  }

  void addTrack() {
    if (tracks.size() >= Recipe.MAX_TRACKS) {
      throw new IllegalArgumentException("a remix has at most " + Recipe.MAX_TRACKS + " tracks");
    }
    Set<String> taken = tracks.stream().map(Track::name).collect(toSet());
    int number = tracks.size() + 1;
    while (taken.contains("Track " + number)) {
      number++;
    }
    tracks.add(Track.empty(newId(), "Track " + number));
  }

  private Occupancy occupancy(int track) {
    return new Occupancy(tracks.get(track).blocks().stream().map(this::bodyOf));
  }

  private BlockBody bodyOf(Block block) {
    return BlockBody.of(block, requireNonNull(songs.get(block.song())));
  }
}
