package mosaic.service.library;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import mosaic.audio.tags.RawTag;
import mosaic.io.BadInputException;
import mosaic.service.account.Account;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.NotFoundException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/**
 * A user's playlists. Each holds a song at most once, and only its owner's songs. Another user's
 * playlist is reported as not found.
 */
@Service
public class Playlists {
  private static final int MAX_PLAYLISTS = 2000;
  private static final int MAX_MISSING = 100_000;

  private final JdbcClient db;
  private final SongTable table;
  private final ChangeNotifier changes;

  Playlists(JdbcClient db, SongTable table, ChangeNotifier changes) {
    this.db = db;
    this.table = table;
    this.changes = changes;
  }

  /** By name. */
  public List<Playlist> list(Account user) {
    return where(user, "true order by lower(name), name");
  }

  public Playlist get(Account user, UUID id) {
    return where(user, "id = ?", id).stream()
        .findAny()
        .orElseThrow(() -> new NotFoundException("playlist"));
  }

  /** In order, without those that are removed from the library. */
  public List<Song> songsOf(Account user, UUID id) {
    var query = new SongQuery("", SongQuery.Scope.PRESENT, SongQuery.Order.PLAYLIST, false);
    return table.ownedBy(user).search(query.in(get(user, id).id()), 0, Integer.MAX_VALUE);
  }

  /** The names of the imported entries that matched no song. */
  public List<String> missingFrom(Account user, UUID id) {
    return db.sql("select name from playlist_missing where playlist_id = ? order by place")
        .param(get(user, id).id())
        .query(String.class)
        .list();
  }

  @Transactional
  public Playlist create(Account user, String name) {
    startChange(user);
    if (list(user).size() >= MAX_PLAYLISTS) {
      throw new BadInputException("you have " + MAX_PLAYLISTS + " playlists; delete some first");
    }
    var playlist = new Playlist(UUID.randomUUID(), freeName(user, name));
    db.sql("insert into playlist values (?, ?, ?)")
        .params(playlist.id(), user.id(), playlist.name())
        .update();
    return playlist;
  }

  /** Stores a whole playlist, in place of any of that name. */
  @Transactional
  public Playlist store(Account user, String name, List<UUID> songs, List<String> missing) {
    startChange(user);
    Playlist playlist = named(user, RawTag.tidy(name)).orElseGet(() -> create(user, name));
    db.sql("delete from playlist_song where playlist_id = ?").param(playlist.id()).update();
    db.sql("delete from playlist_missing where playlist_id = ?").param(playlist.id()).update();
    int listed =
        db.sql(
                "select count(*) from playlist_missing join playlist on id = playlist_id where"
                    + " owner_id = ?")
            .param(user.id())
            .query(Integer.class)
            .single();
    if (listed + missing.size() > MAX_MISSING) {
      throw new BadInputException(
          "your playlists would lack over " + MAX_MISSING + " songs; add the songs first");
    }
    add(user, playlist.id(), songs);
    for (int place = 0; place < missing.size(); place++) {
      db.sql("insert into playlist_missing values (?, ?, ?)")
          .params(playlist.id(), place, RawTag.tidy(missing.get(place)))
          .update();
    }
    return playlist;
  }

  @Transactional
  public void rename(Account user, UUID id, String name) {
    startChange(user);
    if (!get(user, id).name().equals(RawTag.tidy(name))) {
      db.sql("update playlist set name = ? where id = ?").params(freeName(user, name), id).update();
    }
  }

  /** Its songs stay in the library. */
  @Transactional
  public void delete(Account user, UUID id) {
    startChange(user);
    db.sql("delete from playlist where id = ?").param(get(user, id).id()).update();
  }

  /** Appends the songs that it does not have yet. */
  @Transactional
  public void add(Account user, UUID id, List<UUID> songs) {
    startChange(user);
    Map<UUID, Integer> places = placesIn(get(user, id));
    int place = places.values().stream().mapToInt(it -> it + 1).max().orElse(0);
    for (UUID song : songs) {
      if (places.putIfAbsent(song, place) == null) {
        db.sql("insert into playlist_song values (?, ?, ?)")
            .params(id, table.ownedBy(user).get(song).id(), place++)
            .update();
      }
    }
  }

  @Transactional
  public void remove(Account user, UUID id, UUID song) {
    startChange(user);
    db.sql("delete from playlist_song where playlist_id = ? and song_id = ?")
        .params(get(user, id).id(), song)
        .update();
  }

  /** Moves a song later by some steps or, if they are negative, earlier, but not past an end. */
  @Transactional
  public void move(Account user, UUID id, UUID song, int steps) {
    startChange(user);
    var order = new ArrayList<>(songsOf(user, id).stream().map(Song::id).toList());
    int from = order.indexOf(song);
    if (from < 0) {
      throw new NotFoundException("song in the playlist");
    }
    Map<UUID, Integer> before = placesIn(get(user, id));
    List<Integer> places = order.stream().map(before::get).toList();
    int to = (int) Math.max(0, Math.min(order.size() - 1, (long) from + steps));
    order.add(to, order.remove(from));
    for (int i = Math.min(from, to); i <= Math.max(from, to); i++) {
      db.sql("update playlist_song set place = ? where playlist_id = ? and song_id = ?")
          .params(places.get(i), id, order.get(i))
          .update();
    }
  }

  /** Locks the account's row, so that one user's changes take turns, and tells their pages. */
  private void startChange(Account user) {
    db.sql("select id from account where id = ? for update").param(user.id()).query().listOfRows();
    changes.announce(user.id());
  }

  private Map<UUID, Integer> placesIn(Playlist playlist) {
    var places = new HashMap<UUID, Integer>();
    db.sql("select song_id, place from playlist_song where playlist_id = ?")
        .param(playlist.id())
        .query(
            row -> {
              places.put(row.getObject(1, UUID.class), row.getInt(2));
            });
    return places;
  }

  private String freeName(Account user, String typed) {
    String name = RawTag.tidy(typed);
    if (name.isEmpty()) {
      throw new BadInputException("a playlist needs a name");
    } else if (named(user, name).isPresent()) {
      throw new BadInputException("you have a playlist of that name already");
    }
    return name;
  }

  private Optional<Playlist> named(Account user, String name) {
    return where(user, "name = ?", name).stream().findAny();
  }

  private List<Playlist> where(Account user, String condition, Object... values) {
    return db.sql("select id, name from playlist where owner_id = ? and " + condition)
        .param(user.id())
        .params(values)
        .query((row, number) -> new Playlist(row.getObject(1, UUID.class), row.getString(2)))
        .list();
  }
}
