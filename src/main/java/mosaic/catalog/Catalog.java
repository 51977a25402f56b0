package mosaic.catalog;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.util.UUID;
import mosaic.hosting.AfterCommit;
import mosaic.json.Json;
import mosaic.music.MetadataJson;
import mosaic.music.SongMetadata;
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
  private final LoadingCache<Revision, SongMetadata> revisions =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_BEATS)
          .weigher((Revision key, SongMetadata metadata) -> 1 + metadata.grid().beats().size())
          .build(this::load);

  private record Revision(UUID recording, int number) {}

  /** Published inside the transaction that gives a recording a new revision. */
  public record Revised(UUID recording) {}

  Catalog(JdbcClient db, ApplicationEventPublisher events) {
    this.db = db;
    this.events = events;
  }

  /**
   * Adds a revision, on the recording's time line. Whether the author may is the caller's to check.
   */
  @Transactional
  public void revise(UUID recording, SongMetadata metadata, Provenance provenance) {
    db.sql("update recording set revision = revision + 1 where id = ?").param(recording).update();
    var revision = new Revision(recording, newest(recording));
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
        .query(
            (row, number) ->
                new Provenance(
                    Provenance.Origin.valueOf(row.getString(1)),
                    row.getObject(2, UUID.class),
                    row.getString(3)))
        .single();
  }

  public SongMetadata metadataOf(UUID recording) {
    return revisions.get(new Revision(recording, newest(recording)));
  }

  private int newest(UUID recording) {
    return db.sql("select revision from recording where id = ?")
        .param(recording)
        .query(Integer.class)
        .single();
  }

  private SongMetadata load(Revision revision) {
    String json =
        db.sql("select metadata from recording_revision where recording_id = ? and revision = ?")
            .params(revision.recording(), revision.number())
            .query(String.class)
            .single();
    return MetadataJson.read(Json.parse(json));
  }
}
