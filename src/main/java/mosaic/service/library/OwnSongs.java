package mosaic.service.library;

import static mosaic.service.library.SongTable.LISTED;
import static mosaic.service.library.SongTable.NOT_A_STEM;
import static mosaic.service.library.SongTable.PLAYABLE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import mosaic.audio.AudioFile;
import mosaic.service.platform.NotFoundException;
import org.springframework.jdbc.core.simple.JdbcClient;

/** One user's rows of the song table. Every query here is limited to that owner. */
public final class OwnSongs {
  private static final int MAX_WORDS = 12;
  private static final String IN_PLAYLIST =
      "id in (select song_id from playlist_song where playlist_id = ?)";
  private static final String PLACE_IN_PLAYLIST =
      "(select place from playlist_song where song_id = song.id and playlist_id = ?)";

  private final UUID owner;
  private final SongTable table;
  private final JdbcClient db;

  /** A song's id, with a number that goes up whenever its metadata changes. */
  public record Edition(UUID song, UUID recording, int number, boolean isDemo) {}

  OwnSongs(UUID owner, SongTable table, JdbcClient db) {
    this.owner = owner;
    this.table = table;
    this.db = db;
  }

  public Optional<Song> find(UUID id) {
    return where("id = ?", id).stream().findAny();
  }

  /** Another user's song is reported as not found, like one that does not exist. */
  public Song get(UUID id) {
    return find(id).orElseThrow(() -> new NotFoundException("song"));
  }

  /** As {@link #get}, and a removed song is not found either. */
  Song getPresent(UUID id) {
    return where("id = ? and removed_at is null", id).stream()
        .findAny()
        .orElseThrow(() -> new NotFoundException("song"));
  }

  /** The songs with this audio that are not removed, first those whose file is present. */
  public List<Song> bySound(String audioHash) {
    return where("audio_hash = ? and removed_at is null order by missing, added_at", audioHash);
  }

  public List<Song> playableBySound(String audioHash) {
    return bySound(audioHash).stream().filter(Song::isPlayable).toList();
  }

  /** The playable copies of a recording, oldest first. */
  public List<Song> playableCopiesOf(UUID recording) {
    return where("recording_id = ? and " + LISTED + " order by added_at, id", recording);
  }

  /** Oldest first. */
  public List<Edition> playableEditions() {
    return editions(LISTED);
  }

  public List<Edition> playableEditionsIn(UUID playlist) {
    return editions(LISTED + " and " + IN_PLAYLIST, playlist);
  }

  private List<Edition> editions(String condition, Object... values) {
    return db.sql(
            "select id, recording_id, edition, origin from song where owner_id = ? and "
                + condition
                + " order by added_at, id")
        .params(withOwner(values))
        .query(
            (row, number) ->
                new Edition(
                    row.getObject(1, UUID.class),
                    row.getObject(2, UUID.class),
                    row.getInt(3),
                    Song.Origin.valueOf(row.getString(4)) == Song.Origin.DEMO))
        .list();
  }

  int countPlayable() {
    return db.sql("select count(*) from song where owner_id = ? and " + LISTED)
        .param(owner)
        .query(Integer.class)
        .single();
  }

  public List<AudioFile> playableFiles() {
    return table.selectFiles("owner_id = ? and " + LISTED, owner);
  }

  /** The stems that were once songs, and that remixes may therefore use as songs. */
  List<AudioFile> playableStems() {
    return table.selectFiles(
        "owner_id = ? and " + PLAYABLE + " and not (" + NOT_A_STEM + ")", owner);
  }

  /** Newest first, and including {@link #playableStems}. */
  List<Song> playableWithText(String text) {
    return where(
        PLAYABLE + " and position(? in search_text) > 0 order by added_at desc, file_name, id",
        SongQuery.searchable(text));
  }

  /** The files that are stems of a song, or that are named so and not yet compared with it. */
  public List<Song> stemsOf(Song song) {
    return where(
        "id in (select stem_id from stem_link where song_id = ? and confirmed is not false) and"
            + " removed_at is null and not missing order by file_name, added_at desc",
        song.id());
  }

  /** Includes removed songs. */
  public List<Song> byOrigin(Song.Origin origin) {
    return where("origin = ?", origin.name());
  }

  public List<Song> removedUploads() {
    return where("origin = 'UPLOAD' and removed_at is not null");
  }

  List<Song> search(SongQuery query, int offset, int limit) {
    var values = new ArrayList<Object>();
    String filter = filter(query, values);
    boolean isInOrder = query.order() == SongQuery.Order.PLAYLIST && query.playlist() != null;
    String column =
        switch (query.order()) {
          case ADDED -> "added_at";
          case TITLE -> "lower(title)";
          case ARTIST -> "lower(artist)";
          case TEMPO -> "bpm";
          case KEY -> "music_key";
          case LENGTH -> "seconds";
          case PLAYLIST -> isInOrder ? PLACE_IN_PLAYLIST : "added_at";
        };
    if (isInOrder) {
      values.add(query.playlist());
    }
    // Songs that still queue go last, or a large upload would bury all that can be used.
    String order =
        (isInOrder ? " order by " : " order by state = 'WAITING' and note = '', ")
            + column
            + (query.descending() ? " desc" : "")
            + ", file_name, id";
    values.addAll(List.of(offset, limit));
    return where(filter + order + " offset ? rows fetch first ? rows only", values.toArray());
  }

  int count(SongQuery query) {
    var values = new ArrayList<Object>();
    String filter = filter(query, values);
    return db.sql("select count(*) from song where owner_id = ? and " + filter)
        .params(withOwner(values.toArray()))
        .query(Integer.class)
        .single();
  }

  private static String filter(SongQuery query, List<Object> values) {
    var filter = new StringBuilder();
    filter.append(
        switch (query.scope()) {
          case PRESENT -> "removed_at is null and " + NOT_A_STEM;
          case USABLE ->
              "removed_at is null and not missing and state <> 'FAILED' and " + NOT_A_STEM;
          case REMOVED -> "removed_at is not null";
        });
    filter.append(
        switch (query.voice()) {
          case ANY -> "";
          case SUNG -> " and sung";
          case INSTRUMENTAL -> " and not sung";
        });
    if (query.playlist() != null) {
      filter.append(" and " + IN_PLAYLIST);
      values.add(query.playlist());
    }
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
    return table.select("owner_id = ? and " + condition, withOwner(values));
  }

  private Object[] withOwner(Object... values) {
    return Stream.concat(Stream.of(owner), Stream.of(values)).toArray();
  }
}
