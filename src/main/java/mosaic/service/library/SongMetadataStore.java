package mosaic.service.library;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Optional;
import java.util.UUID;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.service.catalog.Catalog;
import mosaic.service.catalog.Provenance;
import mosaic.service.platform.Caches;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.NotFoundException;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;

/** A song's metadata: its owner's own if they have set any, or else its recording's, lined up. */
@Service
public class SongMetadataStore {
  private static final int CACHED_BEATS = 300_000;

  private final SongFinder finder;
  private final SongStore store;
  private final DraftStore drafts;
  private final Catalog catalog;
  private final ChangeNotifier changes;
  private final Cache<Edition, SongMetadata> editions =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_BEATS)
          .weigher((Edition key, SongMetadata metadata) -> 1 + metadata.grid().beats().size())
          .build();

  private record Edition(UUID song, int number) {}

  SongMetadataStore(
      SongFinder finder,
      SongStore store,
      DraftStore drafts,
      Catalog catalog,
      ChangeNotifier changes) {
    this.drafts = drafts;
    this.finder = finder;
    this.store = store;
    this.catalog = catalog;
    this.changes = changes;
  }

  /** On the time line of the song's own file. */
  public SongMetadata of(Song song) {
    return Caches.get(
        editions, new Edition(song.id(), song.requireMusic().edition()), () -> load(song));
  }

  /** The recording's newest metadata, on the song's time line. */
  public SongMetadata sharedOf(Song song) {
    Song.Music music = song.requireMusic();
    return music.alignment().apply(catalog.metadataOf(music.recording()), music.seconds());
  }

  /** Sets metadata for this song alone or, with none, goes back to following the recording's. */
  public void setOwn(Song song, Optional<SongMetadata> metadata) {
    keepCorrections(song);
    store.setOwnMetadata(song.id(), metadata);
    refresh(song.id());
  }

  /** Makes metadata that is on a song's time line the newest revision of its recording. */
  public void publish(Song song, SongMetadata metadata, Provenance provenance) {
    Song.Music music = song.requireMusic();
    SongInfo shared = catalog.metadataOf(music.recording()).song();
    SongMetadata moved = music.alignment().inverse().apply(metadata, shared.duration());
    boolean named = !metadata.song().title().isEmpty();
    keepCorrections(song);
    store.setOwnMetadata(song.id(), Optional.empty());
    catalog.revise(
        music.recording(),
        named ? moved : moved.named(shared.title(), shared.artist()),
        provenance);
  }

  @EventListener
  void on(Catalog.Revised revised) {
    finder.byRecording(revised.recording()).forEach(song -> refresh(song.id()));
  }

  /**
   * Starts a new edition, and brings what lists show of the song up to date. Needs a transaction.
   */
  public void refresh(UUID id) {
    Song song = finder.byId(id).orElseThrow(() -> new NotFoundException("song"));
    store.summarise(id, load(song));
    changes.announce(song.copy().owner());
  }

  /** A file takes the place of its owner's corrections, but undo can bring them back. */
  private void keepCorrections(Song song) {
    if (drafts.baseOf(song.id()).isPresent()) {
      drafts.remember(song.id(), "take a metadata file");
    }
  }

  private SongMetadata load(Song song) {
    return finder.ownMetadataOf(song.id()).orElseGet(() -> sharedOf(song));
  }
}
