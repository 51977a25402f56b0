package mosaic.service.library;

import java.util.Optional;
import java.util.UUID;
import mosaic.io.FileNames;
import mosaic.io.json.Json;
import mosaic.music.MetadataJson;
import mosaic.music.SongMetadata;
import mosaic.music.Zone;
import mosaic.service.catalog.Recordings;
import mosaic.service.platform.DataFolder;
import mosaic.service.platform.ServerSettings;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Writes the song table. */
@Repository
public class SongStore {
  private static final int LONGEST_NAME = 200;
  private static final int LONGEST_NOTE = 2000;

  private final JdbcClient db;
  private final DataFolder data;

  SongStore(JdbcClient db, ServerSettings settings) {
    this.db = db;
    this.data = settings.data();
  }

  /** Adds a song that waits for its analysis, and returns its id. */
  public UUID insert(Song.Copy copy) {
    UUID id = UUID.randomUUID();
    String title = clip(FileNames.stem(FileNames.lastPart(copy.name())), LONGEST_NAME);
    db.sql(
            """
            insert into song
              (id, owner_id, origin, location, file_name, stamp, title, search_text, state, bytes)
            values (?, ?, ?, '', '', '', ?, ?, 'WAITING', ?)
            """)
        .params(
            id,
            copy.owner(),
            copy.origin().name(),
            title,
            clip(SongQuery.searchable(copy.name()), LONGEST_NOTE))
        .param(copy.origin() == Song.Origin.UPLOAD ? copy.file().toFile().length() : 0)
        .update();
    point(id, copy);
    return id;
  }

  /** Points a song at a file that is there. */
  public void point(UUID id, Song.Copy copy) {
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

  /** Sets the title and artist. What a person chose is never replaced by what a file says. */
  public void name(Song song, String title, String artist, boolean byPerson) {
    db.sql(
            "update song set title = ?, artist = ?, search_text = ?, renamed = ? where id = ? and"
                + " (? or not renamed)")
        .params(
            clip(title, LONGEST_NAME),
            clip(artist, LONGEST_NAME),
            clip(
                SongQuery.searchable(title + " " + artist + " " + song.copy().name()),
                LONGEST_NOTE),
            byPerson,
            song.id(),
            byPerson)
        .update();
  }

  /** Ties a song to a recording. What was set for another sound in its file no longer holds. */
  public void attach(UUID id, String audioHash, Recordings.Found found, double seconds) {
    db.sql(
            "delete from song_step where song_id in (select id from song where id = ? and"
                + " audio_hash <> ?)")
        .params(id, audioHash)
        .update();
    db.sql(
            "update song set own_metadata = null, own_base = null, given_digest = '' where id = ?"
                + " and audio_hash <> ?")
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

  /** Notes the digest of the metadata file beside a song, and says whether it has changed. */
  public boolean noteGiven(UUID id, String digest) {
    return db.sql("update song set given_digest = ? where id = ? and given_digest <> ?")
            .params(digest, id, digest)
            .update()
        > 0;
  }

  public void setOwnMetadata(UUID id, Optional<SongMetadata> metadata) {
    String json = metadata.map(MetadataJson::write).map(Json::compact).orElse(null);
    db.sql("update song set own_metadata = ?, own_base = null where id = ?")
        .params(json, id)
        .update();
  }

  /** Starts a new edition, with what lists show of it. */
  void summarise(UUID id, SongMetadata metadata) {
    Zone zone = metadata.mainZone();
    set(
        id,
        "edition = edition + 1, bpm = ?, music_key = ?, meter = ?",
        metadata.grid().bpm(),
        zone.key() == null ? null : zone.key().toString(),
        zone.meter().toString());
  }

  public void setState(UUID id, Song.State state, String note, double progress) {
    set(id, "state = ?, note = ?, progress = ?", state.name(), clip(note, LONGEST_NOTE), progress);
  }

  public void setMissing(UUID id) {
    set(id, "missing = true");
  }

  void setRemoved(UUID id, boolean removed) {
    set(id, removed ? "removed_at = current_timestamp" : "removed_at = null");
  }

  public void delete(UUID id) {
    db.sql("delete from song where id = ?").param(id).update();
  }

  private void set(UUID id, String assignments, @Nullable Object... values) {
    db.sql("update song set " + assignments + " where id = ?").params(values).param(id).update();
  }

  private static String clip(String text, int length) {
    return text.substring(0, Math.min(text.length(), length));
  }
}
