package mosaic.recipe;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import mosaic.io.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * One step of an {@link Edit}. It holds what was there before as well as what comes after, so it
 * can be inverted, and can tell when it no longer applies. Null stands for "not there".
 */
sealed interface Change {
  Recipe applyTo(Recipe recipe);

  Change inverse();

  private static void expect(@Nullable Object found, @Nullable Object expected, String what) {
    if (!Objects.equals(found, expected)) {
      throw new BadInputException(what + " has been changed since");
    }
  }

  private static int indexOf(String trackId, Recipe recipe) {
    return recipe.tracks().stream().map(Track::id).toList().indexOf(trackId);
  }

  private static <T> List<T> replaced(
      List<T> items, Predicate<T> isMeant, @Nullable T before, @Nullable T after, String what) {
    expect(items.stream().filter(isMeant).findAny().orElse(null), before, what);
    return Stream.concat(items.stream().filter(isMeant.negate()), Stream.ofNullable(after))
        .toList();
  }

  record OfTitle(String before, String after) implements Change {
    @Override
    public Recipe applyTo(Recipe recipe) {
      expect(recipe.title(), before, "the title");
      return recipe.withTitle(after);
    }

    @Override
    public Change inverse() {
      return new OfTitle(after, before);
    }
  }

  record OfMaster(Master before, Master after) implements Change {
    @Override
    public Recipe applyTo(Recipe recipe) {
      expect(recipe.master(), before, "the master");
      return recipe.withMaster(after);
    }

    @Override
    public Change inverse() {
      return new OfMaster(after, before);
    }
  }

  record OfSong(String name, @Nullable SongRef before, @Nullable SongRef after) implements Change {
    @Override
    public Recipe applyTo(Recipe recipe) {
      expect(recipe.songs().get(name), before, "the song");
      var songs = new LinkedHashMap<>(recipe.songs());
      songs.compute(name, (key, old) -> after);
      return recipe.withSongs(songs);
    }

    @Override
    public Change inverse() {
      return new OfSong(name, after, before);
    }
  }

  record OfMarker(String id, @Nullable Marker before, @Nullable Marker after) implements Change {
    @Override
    public Recipe applyTo(Recipe recipe) {
      return recipe.withMarkers(
          replaced(recipe.markers(), it -> it.id().equals(id), before, after, "the marker"));
    }

    @Override
    public Change inverse() {
      return new OfMarker(id, after, before);
    }
  }

  record OfTransition(
      String id, @Nullable PlacedTransition before, @Nullable PlacedTransition after)
      implements Change {
    @Override
    public Recipe applyTo(Recipe recipe) {
      return recipe.withTransitions(
          replaced(
              recipe.transitions(), it -> it.in().equals(id), before, after, "the transition"));
    }

    @Override
    public Change inverse() {
      return new OfTransition(id, after, before);
    }
  }

  /** Says where the other changes take the bars. It does nothing to the recipe. */
  record OfBars(BarMap map) implements Change {
    @Override
    public Recipe applyTo(Recipe recipe) {
      return recipe;
    }

    @Override
    public Change inverse() {
      return new OfBars(map.inverse());
    }
  }

  /** A track without its blocks. A new one goes in at {@code index}; only an empty one can go. */
  record OfTrack(String id, int index, @Nullable Track before, @Nullable Track after)
      implements Change {
    @Override
    public Recipe applyTo(Recipe recipe) {
      var tracks = new ArrayList<>(recipe.tracks());
      int found = indexOf(id, recipe);
      Track old = found < 0 ? null : tracks.remove(found);
      expect(old == null || after == null ? old : old.withBlocks(Stream.of()), before, "the track");
      if (after != null && old != null) {
        tracks.add(found, after.withBlocks(old.blocks().stream()));
      } else if (after != null) {
        tracks.add(Math.min(index, tracks.size()), after);
      }
      return recipe.withTracks(tracks);
    }

    @Override
    public Change inverse() {
      return new OfTrack(id, index, after, before);
    }
  }

  /** Blocks taken off a track, and blocks put on it. */
  record OfBlocks(String trackId, List<Block> before, List<Block> after) implements Change {
    @Override
    public Recipe applyTo(Recipe recipe) {
      int index = indexOf(trackId, recipe);
      expect(index >= 0, true, "the track");
      var tracks = new ArrayList<>(recipe.tracks());
      var blocks = new HashSet<>(tracks.get(index).blocks());
      before.forEach(block -> expect(blocks.remove(block), true, "the block"));
      tracks.set(
          index, tracks.get(index).withBlocks(Stream.concat(blocks.stream(), after.stream())));
      return recipe.withTracks(tracks);
    }

    @Override
    public Change inverse() {
      return new OfBlocks(trackId, after, before);
    }
  }
}
