package mosaic.recipe;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mosaic.io.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * The only way a stored remix changes: a small value that can be checked, applied, stored and
 * inverted. Saving, undo and history are all made of these.
 */
public final class Edit {
  private final List<Change> changes;

  Edit(List<Change> changes) {
    this.changes = List.copyOf(changes);
  }

  /** The edit that gives one recipe the title, master, songs and arrangement of another. */
  public static Edit between(Recipe before, Recipe after) {
    var changes = new ArrayList<Change>();
    if (!before.title().equals(after.title())) {
      changes.add(new Change.OfTitle(before.title(), after.title()));
    }
    if (!before.master().equals(after.master())) {
      changes.add(new Change.OfMaster(before.master(), after.master()));
    }
    Stream.concat(before.songs().keySet().stream(), after.songs().keySet().stream())
        .distinct()
        .map(name -> new Change.OfSong(name, before.songs().get(name), after.songs().get(name)))
        .filter(song -> !Objects.equals(song.before(), song.after()))
        .forEach(changes::add);
    addTrackChanges(before.tracks(), after.tracks(), changes);
    pairs(before.markers(), after.markers(), Marker::id)
        .forEach(it -> changes.add(new Change.OfMarker(it.id, it.before, it.after)));
    pairs(before.transitions(), after.transitions(), PlacedTransition::in)
        .forEach(it -> changes.add(new Change.OfTransition(it.id, it.before, it.after)));
    return new Edit(changes);
  }

  /** Where this edit takes the remix's bars. */
  public BarMap bars() {
    return ofKind(Change.OfBars.class).map(Change.OfBars::map).findAny().orElse(BarMap.NONE);
  }

  public Edit withBars(BarMap bars) {
    var all = new ArrayList<>(changes);
    all.removeIf(Change.OfBars.class::isInstance);
    if (!bars.equals(BarMap.NONE)) {
      all.add(new Change.OfBars(bars));
    }
    return new Edit(all);
  }

  public boolean isEmpty() {
    return changes.isEmpty();
  }

  /** The recipe after this edit, or a {@link BadInputException} if the edit does not fit it. */
  public Recipe applyTo(Recipe recipe) {
    Recipe result = recipe;
    for (Change change : changes) {
      result = change.applyTo(result);
    }
    try {
      return result.validated();
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }

  /** The edit that undoes this one. */
  public Edit inverse() {
    var reversed = new ArrayDeque<Change>();
    changes.forEach(change -> reversed.addFirst(change.inverse()));
    return new Edit(List.copyOf(reversed));
  }

  /**
   * This edit for a recipe that others have changed since. Songs are added and removed as any
   * user's blocks need them.
   *
   * @param source a recipe that has the songs of the blocks which this edit puts down
   */
  public Edit fittedTo(Recipe now, Supplier<Recipe> source) {
    Recipe result = now;
    var leaving = new HashSet<String>();
    var coming = new LinkedHashMap<String, SongRef>();
    for (Change change : changes) {
      if (change instanceof Change.OfSong song && song.after() == null) {
        leaving.add(song.name());
      } else if (change instanceof Change.OfSong song && song.before() == null) {
        coming.put(song.name(), song.after());
      } else {
        result = change.applyTo(result);
      }
    }
    var songs = new LinkedHashMap<>(result.songs());
    coming.forEach(songs::putIfAbsent);
    Set<String> used = result.blocks().map(Block::song).collect(toSet());
    used.forEach(name -> songs.computeIfAbsent(name, key -> source.get().songs().get(key)));
    leaving.addAll(now.usedSongs().keySet());
    leaving.removeAll(used);
    leaving.removeAll(coming.keySet());
    songs.keySet().removeAll(leaving);
    result = result.withSongs(songs);
    var broken = new HashSet<>(now.intactTransitions());
    broken.retainAll(Set.copyOf(result.transitions()));
    result.intactTransitions().forEach(broken::remove);
    if (!broken.isEmpty()) {
      throw new BadInputException("the block has been given a transition since");
    }
    return between(now, result).withBars(bars());
  }

  /** The ids of the blocks that this edit adds, changes or removes. */
  public Set<String> touchedBlocks() {
    Set<String> ids = blockIds(Change.OfBlocks::after);
    ids.addAll(blockIds(Change.OfBlocks::before));
    return ids;
  }

  public Set<String> addedBlocks() {
    Set<String> ids = blockIds(Change.OfBlocks::after);
    ids.removeAll(blockIds(Change.OfBlocks::before));
    return ids;
  }

  /** The ids of the tracks that this edit adds, removes, or changes the settings of. */
  public Set<String> touchedTracks() {
    return ofKind(Change.OfTrack.class).map(Change.OfTrack::id).collect(toSet());
  }

  /** The names of the markers that this edit adds, changes or removes. */
  public Stream<String> touchedMarkers() {
    return ofKind(Change.OfMarker.class)
        .flatMap(it -> Stream.ofNullable(it.after() == null ? it.before() : it.after()))
        .map(Marker::name);
  }

  List<Change> changes() {
    return changes;
  }

  private Set<String> blockIds(Function<Change.OfBlocks, List<Block>> side) {
    return ofKind(Change.OfBlocks.class)
        .map(side)
        .flatMap(List::stream)
        .map(Block::id)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private <T extends Change> Stream<T> ofKind(Class<T> kind) {
    return changes.stream().filter(kind::isInstance).map(kind::cast);
  }

  private record Pair<T>(String id, @Nullable T before, @Nullable T after) {}

  /** The items that differ between two lists, matched by their ids. */
  private static <T> Stream<Pair<T>> pairs(List<T> before, List<T> after, Function<T, String> id) {
    Map<String, T> was = before.stream().collect(toMap(id, it -> it));
    Map<String, T> is = after.stream().collect(toMap(id, it -> it, (first, repeat) -> repeat));
    return Stream.concat(before.stream(), after.stream())
        .map(id)
        .distinct()
        .map(it -> new Pair<>(it, was.get(it), is.get(it)))
        .filter(pair -> !Objects.equals(pair.before, pair.after));
  }

  private static void addTrackChanges(List<Track> before, List<Track> after, List<Change> changes) {
    Set<String> kept = inSameOrder(before, after);
    for (int index = before.size() - 1; index >= 0; index--) {
      Track track = before.get(index);
      if (!kept.contains(track.id())) {
        addBlockChange(track.id(), track.blocks(), List.of(), changes);
        changes.add(new Change.OfTrack(track.id(), index, header(track), null));
      }
    }
    Map<String, Track> oldTracks = before.stream().collect(toMap(Track::id, track -> track));
    for (int index = 0; index < after.size(); index++) {
      Track track = after.get(index);
      Track old = kept.contains(track.id()) ? oldTracks.get(track.id()) : null;
      Track oldHeader = old == null ? null : header(old);
      if (!header(track).equals(oldHeader)) {
        changes.add(new Change.OfTrack(track.id(), index, oldHeader, header(track)));
      }
      addBlockChange(track.id(), old == null ? List.of() : old.blocks(), track.blocks(), changes);
    }
  }

  /** The ids of tracks that can stay where they are. Any other is taken out, and put in anew. */
  private static Set<String> inSameOrder(List<Track> before, List<Track> after) {
    List<String> order = before.stream().map(Track::id).toList();
    var kept = new HashSet<String>();
    int last = -1;
    for (Track track : after) {
      int index = order.indexOf(track.id());
      if (index > last) {
        kept.add(track.id());
        last = index;
      }
    }
    return kept;
  }

  private static void addBlockChange(
      String trackId, List<Block> before, List<Block> after, List<Change> changes) {
    var change = new Change.OfBlocks(trackId, without(before, after), without(after, before));
    if (!change.before().isEmpty() || !change.after().isEmpty()) {
      changes.add(change);
    }
  }

  private static List<Block> without(List<Block> blocks, List<Block> others) {
    return blocks.stream().filter(Predicate.not(Set.copyOf(others)::contains)).toList();
  }

  private static Track header(Track track) {
    return track.withBlocks(Stream.of());
  }
}
