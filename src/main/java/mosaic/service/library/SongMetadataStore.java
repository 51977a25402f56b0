package mosaic.service.library;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Optional;
import java.util.UUID;
import mosaic.authoring.fixes.ReviewFlag;
import mosaic.io.json.Json;
import mosaic.music.MetadataJson;
import mosaic.music.Singing;
import mosaic.music.SongMetadata;
import mosaic.music.Zone;
import mosaic.service.catalog.Catalog;
import mosaic.service.platform.Caches;
import mosaic.service.platform.ChangeNotifier;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** A song's metadata: its owner's version if there is one, or else its recording's, aligned. */
@Service
public class SongMetadataStore {
  private static final int CACHED_BEATS = 300_000;

  private final JdbcClient db;
  private final SongTable table;
  private final AllSongs allSongs;
  private final Catalog catalog;
  private final ChangeNotifier changes;
  private final Cache<Edition, SongMetadata> editions =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_BEATS)
          .weigher((Edition key, SongMetadata metadata) -> 1 + metadata.grid().beats().size())
          .build();

  private record Edition(UUID song, int number) {}

  SongMetadataStore(
      JdbcClient db, SongTable table, AllSongs allSongs, Catalog catalog, ChangeNotifier changes) {
    this.db = db;
    this.table = table;
    this.allSongs = allSongs;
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
    return foundIn(song).addTo(music.aligned(catalog.metadataOf(music.recording())));
  }

  /** The metadata that the song's owner has set, read from the database. */
  public Optional<SongMetadata> ownOf(Song song) {
    return db.sql("select own_metadata from song where id = ? and own_metadata is not null")
        .param(song.id())
        .query((row, number) -> MetadataJson.read(Json.parse(row.getString(1))))
        .optional()
        .map(own -> foundIn(song).addTo(own));
  }

  public FoundSinging foundIn(Song song) {
    return new FoundSinging(
        db.sql("select found_singing from song where id = ? and found_singing is not null")
            .param(song.id())
            .query((row, number) -> MetadataJson.read(Json.parse(row.getString(1))))
            .optional()
            .map(SongMetadata::singing)
            .orElse(null));
  }

  /**
   * Stores the singing found in a song, unless its audio has changed since. Needs a transaction.
   */
  public void setFound(Song song, Singing singing) {
    catalog.lock(song.requireMusic().recording());
    Optional<Song> same =
        table
            .libraryOf(song)
            .find(song.id())
            .filter(now -> now.audioFile().audioHash().equals(song.audioFile().audioHash()));
    if (same.isEmpty()) {
      return;
    }
    SongMetadata before = load(same.get());
    db.sql("update song set found_singing = ? where id = ?")
        .params(Json.compact(MetadataJson.write(SongMetadata.of(singing))), song.id())
        .update();
    SongMetadata after = load(same.get());
    summarise(song, after, !after.equals(before));
  }

  /** Starts a new edition, and updates what lists show of the song. Needs a transaction. */
  public void refresh(Song song) {
    summarise(song, load(table.libraryOf(song).get(song.id())), true);
  }

  private void summarise(Song song, SongMetadata metadata, boolean newEdition) {
    Zone zone = metadata.mainZone();
    String key = zone.key() == null ? null : zone.key().toString();
    Singing singing = metadata.singing();
    db.sql(
            "update song set edition = edition + ?, bpm = ?, music_key = ?, meter = ?, sung = ?,"
                + " flags = ? where id = ?")
        .params(newEdition ? 1 : 0, metadata.grid().bpm(), key, zone.meter().toString())
        .param(singing == null ? null : singing.isSung(metadata.duration()))
        .param(ReviewFlag.in(metadata).size())
        .param(song.id())
        .update();
    changes.announce(song.copy().owner());
  }

  @EventListener
  void on(Catalog.Revised revised) {
    allSongs.byRecording(revised.recording()).forEach(this::refresh);
  }

  private SongMetadata load(Song song) {
    return ownOf(song).orElseGet(() -> sharedOf(song));
  }
}
