package mosaic.ui.editor;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import mosaic.account.Account;
import mosaic.files.BadInputException;
import mosaic.json.Field;
import mosaic.json.Json;
import mosaic.library.Library;
import mosaic.library.Song;
import mosaic.library.SongQuery;
import mosaic.music.SongMetadata;
import mosaic.remix.Suggestions;
import mosaic.suggest.Progression;
import mosaic.suggest.Suggestion;
import mosaic.ui.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The songs on one browser's shelf: a search of the library, as far as it has been scrolled, or the
 * songs with parts that fit.
 */
final class ShelfModel {
  private static final int FIRST_ROWS = 20;
  private static final int MAX_ROWS = 1000;
  private static final int MAX_BEAT = 1_000_000;

  private final Account user;
  private final UUID remix;
  private final Library library;
  private final Suggestions suggestions;
  private SongQuery query = SongQuery.newestFirst("", SongQuery.Scope.USABLE);
  private int rows = FIRST_ROWS;
  private Set<Song> sent = Set.of();
  private @Nullable Map<UUID, List<Suggestion>> lit;
  private String refusal = "";

  ShelfModel(Account user, UUID remix, Library library, Suggestions suggestions) {
    this.user = user;
    this.remix = remix;
    this.library = library;
    this.suggestions = suggestions;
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
    refusal = "";
    try {
      lit = suggested(message.get("slot")).map(ShelfModel::bySong).orElse(null);
    } catch (BadInputException e) {
      lit = Map.of();
      refusal = Wording.sentence(e.reason());
    }
  }

  /** The next message. A song that the browser already shows is sent as its id alone. */
  ObjectNode next() {
    Map<UUID, List<Suggestion>> parts = requireNonNullElse(lit, Map.of());
    List<Song> songs =
        lit == null
            ? library.search(user, query, 0, rows)
            : parts.keySet().stream().limit(rows).map(id -> library.get(user, id)).toList();
    ObjectNode shelf = Json.object().put("more", songs.size() == rows && rows < MAX_ROWS);
    shelf.put("suggesting", lit != null).put("refusal", refusal);
    ArrayNode ids = shelf.putArray("ids");
    ArrayNode changed = shelf.putArray("changed");
    ObjectNode fits = shelf.putObject("fits");
    for (Song song : songs) {
      ids.add(song.id().toString());
      if (!sent.contains(song)) {
        changed.add(write(song));
      }
      for (Suggestion part : parts.getOrDefault(song.id(), List.of())) {
        fits.withArrayProperty(song.id().toString())
            .addObject()
            .put("from", part.from())
            .put("to", part.to())
            .put("exact", part.isExact())
            .put("why", Wording.capitalised(part.reason()));
      }
    }
    sent = Set.copyOf(songs);
    return shelf;
  }

  private Optional<List<Suggestion>> suggested(Field slot) {
    if (!slot.isPresent()) {
      return Progression.typed(query.words())
          .map(typed -> suggestions.withChanges(user, remix, typed));
    }
    String block = slot.get("block").text();
    int at = slot.get("at").integer(0, MAX_BEAT);
    return Optional.of(
        slot.get("kind").text().equals("next")
            ? suggestions.after(user, remix, block, at)
            : suggestions.over(user, remix, block, at, slot.get("beats").integer(1, MAX_BEAT)));
  }

  private static Map<UUID, List<Suggestion>> bySong(List<Suggestion> found) {
    return found.stream()
        .collect(
            Collectors.groupingBy(
                it -> UUID.fromString(it.song()), LinkedHashMap::new, Collectors.toList()));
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
