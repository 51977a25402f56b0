package mosaic.recipe;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import mosaic.files.BadInputException;

/**
 * The only way a stored remix changes: a small value that can be checked, applied, stored and
 * turned round. Saving, undo and history are all made of these.
 */
public final class Edit {
  private final List<Change> changes;

  Edit(List<Change> changes) {
    this.changes = List.copyOf(changes);
  }

  /** The edit that makes one recipe into another, whose tracks must be in the same order. */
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
    return new Edit(changes);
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

  /** The edit that takes this one back. */
  public Edit inverse() {
    var reversed = new ArrayDeque<Change>();
    changes.forEach(change -> reversed.addFirst(change.inverse()));
    return new Edit(List.copyOf(reversed));
  }

  List<Change> changes() {
    return changes;
  }

  private static void addTrackChanges(List<Track> before, List<Track> after, List<Change> changes) {
    Set<String> kept = after.stream().map(Track::id).collect(toSet());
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
      Track old = oldTracks.get(track.id());
      Track oldHeader = old == null ? null : header(old);
      if (!header(track).equals(oldHeader)) {
        changes.add(new Change.OfTrack(track.id(), index, oldHeader, header(track)));
      }
      addBlockChange(track.id(), old == null ? List.of() : old.blocks(), track.blocks(), changes);
    }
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
