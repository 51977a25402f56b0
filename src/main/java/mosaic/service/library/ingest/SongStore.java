package mosaic.service.library.ingest;

import java.util.UUID;
import mosaic.io.FileNames;
import mosaic.service.catalog.Recordings;
import mosaic.service.library.Song;
import mosaic.service.library.SongQuery;
import mosaic.service.platform.DataFolder;
import mosaic.service.platform.ServerSettings;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Stores the file, recording and state of a song while it is imported. */
@Repository
class SongStore {

  private final JdbcClient db;
  private final DataFolder data;

  SongStore(JdbcClient db, ServerSettings settings) {
    this.db = db;
    this.data = settings.data();
  }

  /** Adds a song that waits for its analysis, and returns its id. */
  UUID insert(Song.Copy copy) {
    UUID id = UUID.randomUUID();
    String title = FileNames.stem(FileNames.lastPart(copy.name()));
    db.sql(
            """
            insert into song
              (id, owner_id, origin, location, file_name, stamp, title, search_text, state, bytes)
            values (?, ?, ?, '', '', '', left(?, 200), left(?, 2000), 'WAITING', ?)
            """)
        .params(id, copy.owner(), copy.origin().name(), title, SongQuery.searchable(copy.name()))
        .param(copy.origin() == Song.Origin.UPLOAD ? copy.file().toFile().length() : 0)
        .update();
    point(id, copy);
    return id;
  }

  /** Sets a song's file, and clears its missing flag. */
  void point(UUID id, Song.Copy copy) {
    set(
        id,
        "location = ?, metadata_location = ?, file_name = ?, stamp = ?, missing = false, audio_hash"
            + " = coalesce(?, audio_hash)",
        data.locationOf(copy.file()),
        copy.metadataFile().map(data::locationOf).orElse(null),
        copy.name(),
        copy.stamp(),
        copy.audioHash());
  }

  /**
   * Links a song to a recording. If its audio has changed, its draft and undo steps are dropped.
   */
  void attach(UUID id, String audioHash, Recordings.Found found, double seconds) {
    db.sql(
            "delete from song_step where song_id in (select id from song where id = ? and"
                + " audio_hash <> ?)")
        .params(id, audioHash)
        .update();
    db.sql(
            "update song set own_metadata = null, own_base = null, given_digest = '', found_singing"
                + " = null where id = ? and audio_hash <> ?")
        .params(id, audioHash)
        .update();
    set(
        id,
        "audio_hash = ?, recording_id = ?, align_offset = ?, align_stretch = ?, seconds = ?, meter"
            + " = coalesce(meter, '4/4')",
        audioHash,
        found.recording(),
        found.alignment().offset(),
        found.alignment().stretch(),
        seconds);
  }

  /** Stores the digest of the song's metadata file, and returns whether it has changed. */
  boolean noteGiven(UUID id, String digest) {
    return db.sql("update song set given_digest = ? where id = ? and given_digest <> ?")
            .params(digest, id, digest)
            .update()
        > 0;
  }

  void setState(UUID id, Song.State state, String note, double progress) {
    set(id, "state = ?, note = left(?, 2000), progress = ?", state.name(), note, progress);
  }

  /** Returns false if the file is a song already. */
  boolean stemToSong(UUID id) {
    return db.sql("update song set state = 'WAITING' where id = ? and state = 'STEM'")
            .param(id)
            .update()
        > 0;
  }

  /** Forgets what a changed file is a stem of, and which files are its stems. */
  void unlink(UUID id) {
    db.sql("delete from stem_link where stem_id = ?").param(id).update();
    db.sql("delete from stem_link where song_id = ?").param(id).update();
  }

  void setMissing(UUID id) {
    set(id, "missing = true");
  }

  private void set(UUID id, String assignments, @Nullable Object... values) {
    db.sql("update song set " + assignments + " where id = ?").params(values).param(id).update();
  }
}
