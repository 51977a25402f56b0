package mosaic.web.ui.editor;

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
import java.util.stream.Stream;
import mosaic.assist.recommend.Progression;
import mosaic.assist.recommend.Suggestion;
import mosaic.backing.Backing;
import mosaic.backing.Style;
import mosaic.backing.StyleLibrary;
import mosaic.io.BadInputException;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.music.SongMetadata;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.SongQuery;
import mosaic.service.library.search.SongCandidates;
import mosaic.service.library.search.SongStyles;
import mosaic.service.remix.Suggestions;
import mosaic.web.ui.DisplayText;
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
  private final EditorElement.Services services;
  private SongQuery query = SongQuery.newestFirst("", SongQuery.Scope.USABLE);
  private int rows = FIRST_ROWS;
  private Set<Song> sent = Set.of();
  private @Nullable Map<UUID, List<Fit>> lit;
  private String refusal = "";
  private StyleLibrary styles;
  private boolean showsStyles;
  private List<Style> sentStyles = List.of();

  /** A part of a song that is lit up. */
  private record Fit(UUID song, int from, int to, boolean exact, String why) {
    static Fit of(Suggestion part) {
      return new Fit(
          UUID.fromString(part.song()),
          part.from(),
          part.to(),
          part.isExact(),
          DisplayText.capitalised(part.reason()));
    }

    static Fit of(SongStyles.Similar part) {
      return new Fit(
          part.song().id(),
          part.section().from(),
          part.section().to(),
          false,
          DisplayText.similarity(part));
    }
  }

  ShelfModel(Account user, UUID remix, EditorElement.Services services) {
    this.user = user;
    this.remix = remix;
    this.services = services;
    this.library = services.library();
    this.styles = services.styles().styles();
  }

  void ask(JsonField message) {
    SongQuery.Order order = message.get("order").parsed(SongQuery.Order::valueOf);
    query =
        new SongQuery(
            message.get("words").text(),
            SongQuery.Scope.USABLE,
            order,
            order == SongQuery.Order.ADDED);
    rows = Math.min(MAX_ROWS, message.get("rows").integer(1, Integer.MAX_VALUE));
    showsStyles =
        message.get("styles").or(false, JsonField::bool) && !message.get("slot").isPresent();
    if (showsStyles) {
      styles = services.styles().styles(); // Somebody may just have written one.
    }
    refusal = "";
    try {
      lit = suggested(message.get("slot")).map(ShelfModel::bySong).orElse(null);
    } catch (BadInputException e) {
      lit = Map.of();
      refusal = DisplayText.sentence(e.reason());
    }
  }

  /** The next message. A song that the browser already shows is sent as its id alone. */
  ObjectNode next() {
    if (showsStyles) {
      return styles();
    }
    sentStyles = List.of();
    Map<UUID, List<Fit>> parts = requireNonNullElse(lit, Map.of());
    List<Song> songs =
        lit == null
            ? library.search(user, query, 0, rows)
            : parts.keySet().stream().limit(rows).map(id -> library.get(user, id)).toList();
    ObjectNode shelf = Json.object().put("more", songs.size() == rows && rows < MAX_ROWS);
    shelf.put("suggesting", lit != null).put("refusal", refusal);
    ArrayNode ids = shelf.putArray("ids");
    ArrayNode changed = shelf.putArray("changed");
    ObjectNode fits = shelf.putObject("fits");
    ObjectNode nearest = shelf.putObject("nearest");
    genres(shelf);
    for (Song song : songs) {
      ids.add(song.id().toString());
      nearest.put(song.id().toString(), DisplayText.nearest(services.styles().rankingOf(song), 1));
      if (!sent.contains(song)) {
        changed.add(write(song));
      }
      for (Fit part : parts.getOrDefault(song.id(), List.of())) {
        fits.withArrayProperty(song.id().toString())
            .addObject()
            .put("from", part.from())
            .put("to", part.to())
            .put("exact", part.exact())
            .put("why", part.why());
      }
    }
    sent = Set.copyOf(songs);
    return shelf;
  }

  /** Styles are shown as songs of eight bars, so they are heard and dragged like any. */
  private ObjectNode styles() {
    ObjectNode shelf = Json.object().put("more", false).put("suggesting", false).put("refusal", "");
    shelf.putObject("fits");
    shelf.putObject("nearest");
    genres(shelf);
    ArrayNode ids = shelf.putArray("ids");
    ArrayNode changed = shelf.putArray("changed");
    List<Style> shown = styles.all().stream().filter(query::admits).toList();
    for (Style style : shown) {
      ids.add(SongCandidates.keyOf(style));
      if (!sentStyles.contains(style)) {
        changed
            .addObject()
            .put("id", SongCandidates.keyOf(style))
            .put("title", style.name())
            .put("artist", "")
            .put("status", "")
            .put("progress", 1)
            .put("summary", style.genre() + " · " + DisplayText.tempoOf(style))
            .put("bpm", style.bpm())
            .set("strip", SongStrip.of(Backing.of(style)));
      }
    }
    sent = Set.of();
    sentStyles = shown;
    return shelf;
  }

  private void genres(ObjectNode shelf) {
    ArrayNode genres = shelf.putArray("genres");
    styles.genres().forEach(genre -> genres.addArray().add(SongQuery.styleWord(genre)).add(genre));
  }

  private Optional<Stream<Fit>> suggested(JsonField slot) {
    Suggestions suggestions = services.suggestions();
    if (!slot.isPresent()) {
      return Progression.typed(query.plainWords())
          .map(typed -> suggestions.withChanges(user, remix, typed).stream().map(Fit::of));
    }
    String block = slot.get("block").text();
    int at = slot.get("at").integer(0, MAX_BEAT);
    return Optional.of(
        switch (slot.get("kind").text()) {
          case "groove" -> services.grooving().similarTo(user, remix, block).stream().map(Fit::of);
          case "next" -> suggestions.after(user, remix, block, at).stream().map(Fit::of);
          default ->
              suggestions
                  .over(user, remix, block, at, slot.get("beats").integer(1, MAX_BEAT))
                  .stream()
                  .map(Fit::of);
        });
  }

  private static Map<UUID, List<Fit>> bySong(Stream<Fit> found) {
    return found.collect(Collectors.groupingBy(Fit::song, LinkedHashMap::new, Collectors.toList()));
  }

  private ObjectNode write(Song song) {
    ObjectNode node =
        Json.object()
            .put("id", song.id().toString())
            .put("title", song.title())
            .put("artist", song.artist())
            .put("status", DisplayText.status(song))
            .put("progress", song.progress());
    if (!song.isPlayable()) {
      return node.put("summary", "").put("bpm", 0).putNull("strip");
    }
    SongMetadata metadata = library.metadataOf(song);
    return node.put("summary", DisplayText.summary(metadata))
        .put("bpm", metadata.grid().bpm())
        .set("strip", SongStrip.of(metadata));
  }
}
