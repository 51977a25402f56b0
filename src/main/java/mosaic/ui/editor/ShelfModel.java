package mosaic.ui.editor;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Set;
import mosaic.account.Account;
import mosaic.json.Field;
import mosaic.json.Json;
import mosaic.library.Library;
import mosaic.library.Song;
import mosaic.library.SongQuery;
import mosaic.music.SongMetadata;
import mosaic.ui.Wording;

/** The songs on one browser's shelf: a search of the library, as far as it has been scrolled. */
final class ShelfModel {
  private static final int FIRST_ROWS = 20;
  private static final int MAX_ROWS = 1000;

  private final Account user;
  private final Library library;
  private SongQuery query = SongQuery.newestFirst("", SongQuery.Scope.USABLE);
  private int rows = FIRST_ROWS;
  private Set<Song> sent = Set.of();

  ShelfModel(Account user, Library library) {
    this.user = user;
    this.library = library;
  }

  void ask(Field message) {
    SongQuery.Order order = message.get("order").parsed(SongQuery.Order::valueOf);
    query =
        new SongQuery(
            message.get("words").text(),
            SongQuery.Scope.USABLE,
            order,
            order == SongQuery.Order.ADDED);
    rows = Math.min(MAX_ROWS, message.get("rows").integer(1, Integer.MAX_VALUE));
  }

  /** The next message. A song that the browser already shows is sent as its id alone. */
  ObjectNode next() {
    List<Song> songs = library.search(user, query, 0, rows);
    ObjectNode shelf = Json.object().put("more", songs.size() == rows && rows < MAX_ROWS);
    ArrayNode ids = shelf.putArray("ids");
    ArrayNode changed = shelf.putArray("changed");
    for (Song song : songs) {
      ids.add(song.id().toString());
      if (!sent.contains(song)) {
        changed.add(write(song));
      }
    }
    sent = Set.copyOf(songs);
    return shelf;
  }

  private ObjectNode write(Song song) {
    ObjectNode node =
        Json.object()
            .put("id", song.id().toString())
            .put("title", song.title())
            .put("artist", song.artist())
            .put("status", Wording.status(song))
            .put("progress", song.progress());
    if (!song.isPlayable()) {
      return node.put("summary", "").put("bpm", 0).putNull("strip");
    }
    SongMetadata metadata = library.metadataOf(song);
    return node.put("summary", Wording.summary(metadata))
        .put("bpm", metadata.grid().bpm())
        .set("strip", Strip.of(metadata));
  }
}
