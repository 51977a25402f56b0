package mosaic.service.library;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import mosaic.audio.AudioFile;
import mosaic.fingerprint.Alignment;
import mosaic.folder.StemCache;
import mosaic.music.Key;
import mosaic.music.Meter;
import mosaic.service.account.Account;
import mosaic.service.platform.DataFolder;
import mosaic.service.platform.ServerSettings;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/**
 * The song table, and the only place that creates a {@link Song}. Rows are read through {@link
 * OwnSongs}, or by background jobs through {@link AllSongs}.
 */
@Repository
public class SongTable {
  static final String PLAYABLE = "state = 'READY' and not missing and removed_at is null";

  /** A song that turned out to be a stem is hidden, but still plays in the remixes that use it. */
  public static final String NOT_A_STEM =
      "state <> 'STEM' and not exists (select 1 from stem_link where stem_link.stem_id = song.id"
          + " and confirmed)";

  static final String LISTED = PLAYABLE + " and " + NOT_A_STEM;

  private final JdbcClient db;
  private final DataFolder data;
  private final StemCache separated;

  SongTable(JdbcClient db, ServerSettings settings, StemCache separated) {
    this.separated = separated;
    this.db = db;
    this.data = settings.data();
  }

  public OwnSongs ownedBy(Account user) {
    return new OwnSongs(user.id(), this, db);
  }

  /** The library that a song is in. */
  public OwnSongs libraryOf(Song song) {
    return new OwnSongs(song.copy().owner(), this, db);
  }

  /**
   * Sets the title and artist. A name that a person chose is never replaced by a file's tags. Both
   * are cut to the 200 characters that a recipe allows.
   */
  public void rename(Song song, String title, String artist, boolean byPerson) {
    String searchText = SongQuery.searchable(title + " " + artist + " " + song.copy().name());
    db.sql(
            "update song set title = left(?, 200), artist = left(?, 200), search_text = left(?,"
                + " 2000), renamed = ? where id = ? and (? or not renamed)")
        .params(title, artist, searchText, byPerson, song.id(), byPerson)
        .update();
  }

  /** Deletes a song's row, and its separated stems unless its owner has the same audio again. */
  public void delete(Song song) {
    db.sql("delete from song where id = ?").param(song.id()).update();
    String hash = song.copy().audioHash();
    if (hash != null && libraryOf(song).bySound(hash).isEmpty()) {
      separated.forget(song.copy().owner().toString(), hash);
    }
  }

  void setRemoved(Song song, boolean removed) {
    String time = removed ? "current_timestamp" : "null";
    db.sql("update song set removed_at = " + time + " where id = ?").param(song.id()).update();
  }

  List<Song> select(String condition, Object... values) {
    return db.sql("select * from song where " + condition).params(values).query(this::song).list();
  }

  List<AudioFile> selectFiles(String condition, Object... values) {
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
            row.getDouble("seconds"),
            row.getInt("flags"));
  }
}
