package mosaic.service.library;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Optional;
import java.util.UUID;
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
    return music.aligned(catalog.metadataOf(music.recording()));
  }

  /** The metadata that the song's owner has set, read from the database. */
  public Optional<SongMetadata> ownOf(Song song) {
    return db.sql("select own_metadata from song where id = ? and own_metadata is not null")
        .param(song.id())
        .query((row, number) -> MetadataJson.read(Json.parse(row.getString(1))))
        .optional();
  }

  /** Starts a new edition, and updates the song's tempo, key and meter. Needs a transaction. */
  public void refresh(Song song) {
    SongMetadata metadata = load(table.libraryOf(song).get(song.id()));
    Zone zone = metadata.mainZone();
    String key = zone.key() == null ? null : zone.key().toString();
    Singing singing = metadata.singing();
    db.sql(
            "update song set edition = edition + 1, bpm = ?, music_key = ?, meter = ?, sung = ?"
                + " where id = ?")
        .params(metadata.grid().bpm(), key, zone.meter().toString())
        .param(singing == null ? null : singing.isSung(metadata.duration()))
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
