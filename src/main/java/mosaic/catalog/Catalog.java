package mosaic.catalog;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.util.UUID;
import mosaic.json.Json;
import mosaic.music.MetadataJson;
import mosaic.music.SongMetadata;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Keeps each recording's metadata. A revision never changes; new metadata is a new revision. */
@Service
public class Catalog {
  private static final int CACHED_BEATS = 300_000;

  private final JdbcClient db;
  private final LoadingCache<Revision, SongMetadata> revisions =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_BEATS)
          .weigher((Revision key, SongMetadata metadata) -> 1 + metadata.grid().beats().size())
          .build(this::load);

  private record Revision(UUID recording, int number) {}

  Catalog(JdbcClient db) {
    this.db = db;
  }

  /** Adds a recording, and returns its id. */
  @Transactional
  public UUID add(SongMetadata metadata) {
    UUID recording = UUID.randomUUID();
    db.sql("insert into recording (id, revision) values (?, 0)").param(recording).update();
    revise(recording, metadata);
    return recording;
  }

  @Transactional
  public void revise(UUID recording, SongMetadata metadata) {
    db.sql("update recording set revision = revision + 1 where id = ?").param(recording).update();
    db.sql("insert into recording_revision (recording_id, revision, metadata) values (?, ?, ?)")
        .params(recording, newest(recording), Json.compact(MetadataJson.write(metadata)))
        .update();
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
