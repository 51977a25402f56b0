package mosaic.service.curation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import mosaic.authoring.fixes.Difference;
import mosaic.authoring.fixes.TimeRounding;
import mosaic.folder.BlockSource;
import mosaic.folder.BlockSources;
import mosaic.music.MetadataLayer;
import mosaic.music.SongMetadata;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.recipe.arrange.MetadataUpdate;
import mosaic.service.account.Account;
import mosaic.service.catalog.Catalog;
import mosaic.service.catalog.Provenance;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.remix.RemixEditing;
import mosaic.service.remix.Remixes;
import org.springframework.stereotype.Service;

/**
 * A remix keeps the metadata that it was made with, and is offered what has been corrected since.
 */
@Service
public class RemixUpdates {
  private final Remixes remixes;
  private final RemixEditing editing;
  private final Library library;
  private final Catalog catalog;

  /**
   * Newer metadata for one of a remix's songs, on the recipe's time line.
   *
   * @param song its short name in the recipe
   * @param layers those that differ
   */
  public record Update(
      String song, String title, SongMetadata metadata, Set<MetadataLayer> layers) {}

  RemixUpdates(Remixes remixes, RemixEditing editing, Library library, Catalog catalog) {
    this.remixes = remixes;
    this.editing = editing;
    this.library = library;
    this.catalog = catalog;
  }

  public List<Update> offered(Account user, UUID remix) {
    Recipe recipe = remixes.get(user, remix).recipe();
    BlockSources sources = library.sources(user, recipe);
    var updates = new ArrayList<Update>();
    recipe
        .blocks()
        .collect(Collectors.groupingBy(Block::song, LinkedHashMap::new, Collectors.toList()))
        .forEach((name, blocks) -> updateOf(user, sources, blocks).ifPresent(updates::add));
    return updates;
  }

  /** Takes all the updates, as one edit that undo takes back. */
  public void accept(Account user, UUID remix) {
    Map<String, SongMetadata> corrected =
        offered(user, remix).stream().collect(Collectors.toMap(Update::song, Update::metadata));
    editing.apply(user, remix, MetadataUpdate.to(corrected));
  }

  private Optional<Update> updateOf(Account user, BlockSources sources, List<Block> blocks) {
    SongRef song = sources.recipe().songOf(blocks.get(0));
    SongMetadata old = song.metadata();
    Optional<BlockSource> source = sources.of(blocks.get(0));
    // In a different edit of the song, blocks match at different offsets, so no single grid fits.
    if (old == null
        || source.isEmpty()
        || !blocks.stream()
            .map(sources::of)
            .allMatch(other -> isSameCopy(source.get(), other, old))) {
      return Optional.empty();
    }
    return library
        .copyOf(user, SongRef.pinned(source.get().file().audioHash(), old))
        .filter(this::wasCorrected)
        .map(
            copy ->
                source.get().alignment().inverse().apply(library.metadataOf(copy), old.duration()))
        .map(now -> TimeRounding.onto(now, old).named(old.song().title(), old.song().artist()))
        .map(now -> new Update(blocks.get(0).song(), song.name(), now, differing(old, now)))
        .filter(update -> !update.layers().isEmpty());
  }

  /** Each block of a shared recipe is lined up by itself, so their offsets agree only nearly. */
  private static boolean isSameCopy(
      BlockSource first, Optional<BlockSource> other, SongMetadata song) {
    double middle = song.duration() / 2;
    return other
        .filter(source -> source.file().equals(first.file()))
        .filter(
            source ->
                Math.abs(source.alignment().inCopy(middle) - first.alignment().inCopy(middle))
                    < 0.02)
        .isPresent();
  }

  /**
   * Only corrections are offered: an automatic analysis is no better than the recipe's metadata.
   */
  private boolean wasCorrected(Song song) {
    Song.Music music = song.requireMusic();
    return music.isOwn()
        || catalog.provenanceOf(music.recording()).origin() != Provenance.Origin.ANALYSIS;
  }

  private static Set<MetadataLayer> differing(SongMetadata old, SongMetadata now) {
    // Singing that the remix lacks is no correction, and the editor draws it without an update.
    return Difference.between(old, old.singing() == null ? now.withSinging(null) : now).stream()
        .map(Difference::layer)
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
