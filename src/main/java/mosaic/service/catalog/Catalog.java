package mosaic.service.catalog;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import mosaic.io.json.Json;
import mosaic.music.MetadataJson;
import mosaic.music.SongMetadata;
import mosaic.service.platform.AfterCommit;
import mosaic.service.platform.Caches;
import mosaic.service.platform.NotFoundException;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Keeps each recording's metadata. A revision never changes; new metadata is a new revision. */
@Service
public class Catalog {
  private static final int CACHED_BEATS = 300_000;

  private final JdbcClient db;
  private final ApplicationEventPublisher events;
  private final Cache<RevisionKey, SongMetadata> revisions =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_BEATS)
          .weigher((RevisionKey key, SongMetadata metadata) -> 1 + metadata.grid().beats().size())
          .build();

  private record RevisionKey(UUID recording, int number) {}

  /** Published inside the transaction that gives a recording a new revision. */
  public record Revised(UUID recording) {}

  /** A revision, without its metadata. */
  public record Entry(int number, Provenance provenance, Instant created) {}

  Catalog(JdbcClient db, ApplicationEventPublisher events) {
    this.db = db;
    this.events = events;
  }

  /** Adds a revision, on the recording's time line. The caller checks the author's permission. */
  @Transactional
  public void revise(UUID recording, SongMetadata metadata, Provenance provenance) {
    db.sql("update recording set revision = revision + 1 where id = ?").param(recording).update();
    var revision = new RevisionKey(recording, newest(recording));
    db.sql(
            "insert into recording_revision (recording_id, revision, metadata, origin, author_id,"
                + " note) values (?, ?, ?, ?, ?, left(?, 2000))")
        .params(
            recording,
            revision.number(),
            Json.compact(MetadataJson.write(metadata)),
            provenance.origin().name(),
            provenance.author(),
            provenance.note())
        .update();
    AfterCommit.orOnRollback(() -> revisions.invalidate(revision));
    events.publishEvent(new Revised(recording));
  }

  /** Where the newest revision came from. */
  public Provenance provenanceOf(UUID recording) {
    return db.sql(
            "select origin, author_id, note from recording_revision where recording_id = ? and"
                + " revision = ?")
        .params(recording, newest(recording))
        .query((row, number) -> provenance(row))
        .single();
  }

  public SongMetadata metadataOf(UUID recording) {
    return metadataOf(recording, newest(recording));
  }

  /** A revision by its number, from 1. */
  public SongMetadata metadataOf(UUID recording, int revision) {
    var key = new RevisionKey(recording, revision);
    return Caches.get(revisions, key, () -> load(key));
  }

  /** All the revisions, newest first. */
  public List<Entry> history(UUID recording) {
    return db.sql(
            "select origin, author_id, note, revision, created_at from recording_revision where"
                + " recording_id = ? order by revision desc")
        .param(recording)
        .query(
            (row, number) ->
                new Entry(row.getInt(4), provenance(row), row.getTimestamp(5).toInstant()))
        .list();
  }

  /** Locks a recording's row until the transaction ends. */
  public void lock(UUID recording) {
    db.sql("select revision from recording where id = ? for update")
        .param(recording)
        .query(Integer.class)
        .single();
  }

  /** The number of the newest revision. */
  public int newest(UUID recording) {
    return db.sql("select revision from recording where id = ?")
        .param(recording)
        .query(Integer.class)
        .single();
  }

  private SongMetadata load(RevisionKey revision) {
    String json =
        db.sql("select metadata from recording_revision where recording_id = ? and revision = ?")
            .params(revision.recording(), revision.number())
            .query(String.class)
            .optional()
            .orElseThrow(() -> new NotFoundException("revision"));
    return MetadataJson.read(Json.parse(json));
  }

  private static Provenance provenance(ResultSet row) throws SQLException {
    return new Provenance(
        Provenance.Origin.valueOf(row.getString(1)),
        row.getObject(2, UUID.class),
        row.getString(3));
  }
}
