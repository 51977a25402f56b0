package mosaic.service.library;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import mosaic.audio.AudioFile;
import mosaic.fingerprint.Alignment;
import mosaic.io.json.Json;
import mosaic.music.Key;
import mosaic.music.MetadataJson;
import mosaic.music.Meter;
import mosaic.music.SongMetadata;
import mosaic.service.platform.DataFolder;
import mosaic.service.platform.ServerSettings;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Reads the song table. */
@Repository
public class SongFinder {
  private static final int MAX_WORDS = 12;
  private static final String PLAYABLE = "state = 'READY' and not missing and removed_at is null";

  private final JdbcClient db;
  private final DataFolder data;

  /** A song, with what tells whether its metadata has changed. */
  public record Edition(UUID song, UUID recording, int number) {}

  SongFinder(JdbcClient db, ServerSettings settings) {
    this.db = db;
    this.data = settings.data();
  }

  public Optional<Song> byId(UUID id) {
    return where("id = ?", id).stream().findAny();
  }

  /** The owner's songs with this sound that have not been removed, those on hand first. */
  public List<Song> bySound(UUID owner, String audioHash) {
    return where(
        "owner_id = ? and audio_hash = ? and removed_at is null order by missing, added_at",
        owner,
        audioHash);
  }

  /** Anybody's song with this sound that is tied to a recording, one on hand if there is any. */
  public Optional<Song> anyWithSound(String audioHash) {
    return where(
            "audio_hash = ? and recording_id is not null order by missing, added_at fetch first 1"
                + " row only",
            audioHash)
        .stream()
        .findAny();
  }

  /** Everybody's copies. */
  public List<Song> byRecording(UUID recording) {
    return where("recording_id = ? order by id", recording);
  }

  /** Another of its owner's playable songs that is the same recording. */
  public Optional<Song> otherCopyOf(Song song) {
    return where(
            "owner_id = ? and recording_id = ? and id <> ? and "
                + PLAYABLE
                + " order by added_at fetch first 1 row only",
            song.copy().owner(),
            song.requireMusic().recording(),
            song.id())
        .stream()
        .findAny();
  }

  public Optional<SongMetadata> ownMetadataOf(UUID id) {
    return db.sql("select own_metadata from song where id = ? and own_metadata is not null")
        .param(id)
        .query((row, number) -> MetadataJson.read(Json.parse(row.getString(1))))
        .optional();
  }

  /** The oldest first. */
  public List<Edition> playableEditions(UUID owner) {
    return db.sql(
            "select id, recording_id, edition from song where owner_id = ? and "
                + PLAYABLE
                + " order by added_at, id")
        .param(owner)
        .query(
            (row, number) ->
                new Edition(
                    row.getObject(1, UUID.class), row.getObject(2, UUID.class), row.getInt(3)))
        .list();
  }

  public List<AudioFile> playableFiles(UUID owner) {
    return files("owner_id = ? and " + PLAYABLE, owner);
  }

  /** Everybody's. */
  public List<AudioFile> allPlayableFiles() {
    return files(PLAYABLE);
  }

  /** All that came one way, even if removed since. */
  public List<Song> byOrigin(UUID owner, Song.Origin origin) {
    return where("owner_id = ? and origin = ?", owner, origin.name());
  }

  public List<Song> removedUploadsOf(UUID owner) {
    return where("owner_id = ? and origin = 'UPLOAD' and removed_at is not null", owner);
  }

  public List<Song> uploadsRemovedBefore(Instant time) {
    return where("origin = 'UPLOAD' and removed_at < ?", time.atOffset(ZoneOffset.UTC));
  }

  List<Song> search(UUID owner, SongQuery query, int offset, int limit) {
    var values = new ArrayList<Object>();
    String filter = filter(owner, query, values);
    String column =
        switch (query.order()) {
          case ADDED -> "added_at";
          case TITLE -> "lower(title)";
          case ARTIST -> "lower(artist)";
          case TEMPO -> "bpm";
          case KEY -> "music_key";
          case LENGTH -> "seconds";
        };
    // Songs that still queue go last, or a large upload would bury all that can be used.
    String order =
        " order by state = 'WAITING' and note = '', "
            + column
            + (query.descending() ? " desc" : "")
            + ", file_name, id";
    values.addAll(List.of(offset, limit));
    return where(filter + order + " offset ? rows fetch first ? rows only", values.toArray());
  }

  int count(UUID owner, SongQuery query) {
    var values = new ArrayList<Object>();
    String filter = filter(owner, query, values);
    return db.sql("select count(*) from song where " + filter)
        .params(values)
        .query(Integer.class)
        .single();
  }

  private static String filter(UUID owner, SongQuery query, List<Object> values) {
    var filter = new StringBuilder("owner_id = ? and ");
    values.add(owner);
    filter.append(
        switch (query.scope()) {
          case PRESENT -> "removed_at is null";
          case USABLE -> "removed_at is null and not missing and state <> 'FAILED'";
          case REMOVED -> "removed_at is not null";
        });
    if (query.style().isPresent()) {
      filter.append(" and position(? in style_words) > 0");
      values.add(" " + query.style().get() + " ");
    }
    if (query.key().isPresent()) {
      values.add(query.key().get().toString());
      return filter.append(" and music_key = ?").toString();
    }
    for (String word : SongQuery.searchable(query.plainWords()).strip().split("\\s+", MAX_WORDS)) {
      filter.append(" and position(? in search_text) > 0");
      values.add(word);
    }
    return filter.toString();
  }

  private List<Song> where(String condition, Object... values) {
    return db.sql("select * from song where " + condition).params(values).query(this::song).list();
  }

  private List<AudioFile> files(String condition, Object... values) {
    return db.sql(
            "select location, audio_hash, title, artist from song where "
                + condition
                + " order by added_at")
        .params(values)
        .query(
            (row, number) ->
                new AudioFile(
                    data.fileAt(row.getString(1)),
                    row.getString(2),
                    row.getString(3),
                    row.getString(4)))
        .list();
  }

  private Song song(ResultSet row, int number) throws SQLException {
    return new Song(
        row.getObject("id", UUID.class),
        row.getString("title"),
        row.getString("artist"),
        Song.State.valueOf(row.getString("state")),
        row.getString("note"),
        row.getDouble("progress"),
        row.getBoolean("missing"),
        new Song.Copy(
            row.getObject("owner_id", UUID.class),
            Song.Origin.valueOf(row.getString("origin")),
            row.getString("file_name"),
            data.fileAt(row.getString("location")),
            Optional.ofNullable(row.getString("metadata_location")).map(data::fileAt),
            row.getString("stamp"),
            row.getString("audio_hash")),
        music(row));
  }

  private static Song.@Nullable Music music(ResultSet row) throws SQLException {
    UUID recording = row.getObject("recording_id", UUID.class);
    String key = row.getString("music_key");
    return recording == null
        ? null
        : new Song.Music(
            recording,
            new Alignment(row.getDouble("align_offset"), row.getDouble("align_stretch")),
            row.getInt("edition"),
            row.getString("own_metadata") != null,
            row.getDouble("bpm"),
            key == null ? null : Key.parse(key),
            Meter.parse(row.getString("meter")),
            row.getDouble("seconds"));
  }
}
