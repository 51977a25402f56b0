package mosaic.web.ui.editor;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mosaic.assist.recommend.Progression;
import mosaic.assist.recommend.Suggestion;
import mosaic.backing.Style;
import mosaic.backing.StyleLibrary;
import mosaic.io.BadInputException;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Playlist;
import mosaic.service.library.Playlists;
import mosaic.service.library.Song;
import mosaic.service.library.SongQuery;
import mosaic.service.library.search.SongCandidates;
import mosaic.service.library.search.SongStyles;
import mosaic.service.remix.StyleSuggestions;
import mosaic.service.remix.Suggestions;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.editor.ShelfPage.Fit;
import mosaic.web.ui.editor.ShelfPage.ShelfSong;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Scope;
import org.springframework.stereotype.Component;

/** One browser's shelf: its current query, and the rows that it has been sent. */
@Component
@Scope("prototype")
class ShelfModel {
  private final Library library;
  private final Playlists playlists;
  private final Suggestions suggestions;
  private final StyleSuggestions styleSuggestions;
  private final SongStyles songStyles;
  private ShelfQuery query = ShelfQuery.FIRST;
  private StyleLibrary styles;
  private Set<?> sent = Set.of();
  private String refusal = "";

  /** The suggested parts by song id, best first; null for an ordinary search. */
  private @Nullable Map<String, List<Fit>> fits;

  ShelfModel(
      Library library,
      Playlists playlists,
      Suggestions suggestions,
      StyleSuggestions styleSuggestions,
      SongStyles songStyles) {
    this.library = library;
    this.playlists = playlists;
    this.suggestions = suggestions;
    this.styleSuggestions = styleSuggestions;
    this.songStyles = songStyles;
    this.styles = songStyles.styles();
  }

  /** Resets the shelf for a new page, and warms up the user's suggestions in the background. */
  void open(Account user) {
    query = ShelfQuery.FIRST;
    sent = Set.of();
    refusal = "";
    fits = null;
    suggestions.prepare(user);
  }

  void ask(Account user, UUID remix, ShelfQuery newQuery) {
    query = newQuery;
    if (query.styles()) {
      styles = songStyles.styles(); // A style file may have been added.
    }
    refusal = "";
    try {
      fits = suggested(user, remix).map(ShelfModel::bySong).orElse(null);
    } catch (BadInputException e) {
      fits = Map.of();
      refusal = DisplayText.sentence(e.reason());
    }
  }

  ShelfPage next(Account user) {
    List<List<String>> genres =
        styles.genres().stream().map(genre -> List.of(SongQuery.styleWord(genre), genre)).toList();
    List<Playlist> own = playlists.list(user);
    List<List<String>> lists =
        own.stream().map(it -> List.of(it.id().toString(), it.name())).toList();
    if (query.styles()) {
      List<Style> shown = styles.all().stream().filter(query.search()::admits).toList();
      return new ShelfPage(
          shown.stream().map(SongCandidates::keyOf).toList(),
          unsent(shown, ShelfSong::of),
          false,
          Map.of(),
          Map.of(),
          genres,
          lists,
          false,
          "");
    }
    List<Song> songs =
        fits == null
            ? library.search(user, query.search().in(chosenOf(own)), 0, query.rows())
            : fits.keySet().stream()
                .limit(query.rows())
                .map(id -> library.getEvenIfRemoved(user, UUID.fromString(id)))
                .toList();
    var nearest = new LinkedHashMap<String, String>();
    for (Song song : songs) {
      nearest.put(song.id().toString(), DisplayText.nearest(songStyles.rankingOf(song), 1));
    }
    var shownFits = new HashMap<>(requireNonNullElse(fits, Map.of()));
    shownFits.keySet().retainAll(nearest.keySet());
    return new ShelfPage(
        List.copyOf(nearest.keySet()),
        unsent(songs, it -> ShelfSong.of(it, it.isPlayable() ? library.metadataOf(it) : null)),
        songs.size() == query.rows() && query.rows() < ShelfQuery.MAX_ROWS,
        shownFits,
        nearest,
        genres,
        lists,
        fits != null,
        refusal);
  }

  private <T> List<ShelfSong> unsent(List<T> shown, Function<T, ShelfSong> toRow) {
    List<ShelfSong> rows = shown.stream().filter(it -> !sent.contains(it)).map(toRow).toList();
    sent = Set.copyOf(shown);
    return rows;
  }

  private Optional<Stream<Fit>> suggested(Account user, UUID remix) {
    ShelfQuery.SuggestionSlot slot = query.slot();
    UUID playlist = chosenOf(playlists.list(user));
    Function<Suggestion, Fit> fit =
        part ->
            Fit.of(
                part,
                song -> library.metadataOf(library.getEvenIfRemoved(user, UUID.fromString(song))));
    if (slot == null) {
      return Progression.typed(query.search().plainWords())
          .map(typed -> suggestions.withChanges(user, remix, typed, playlist).stream().map(fit));
    }
    int beats = Math.max(1, (int) slot.beats());
    return Optional.of(
        switch (slot.kind()) {
          case GROOVE ->
              styleSuggestions.similarTo(user, remix, slot.block()).stream()
                  .filter(isIn(user, playlist))
                  .map(Fit::of);
          case NEXT ->
              suggestions.after(user, remix, slot.block(), slot.at(), playlist).stream().map(fit);
          case OVER ->
              suggestions.over(user, remix, slot.block(), slot.at(), beats, playlist).stream()
                  .map(fit);
        });
  }

  /** Null if none is chosen, or if it has been deleted since. */
  private @Nullable UUID chosenOf(List<Playlist> own) {
    return own.stream()
        .map(Playlist::id)
        .filter(id -> id.toString().equals(query.playlist()))
        .findAny()
        .orElse(null);
  }

  private Predicate<SongStyles.Similar> isIn(Account user, @Nullable UUID playlist) {
    if (playlist == null) {
      return part -> true;
    }
    Set<UUID> songs =
        playlists.songsOf(user, playlist).stream().map(Song::id).collect(Collectors.toSet());
    return part -> songs.contains(part.song().id());
  }

  private static Map<String, List<Fit>> bySong(Stream<Fit> found) {
    return found.collect(Collectors.groupingBy(Fit::song, LinkedHashMap::new, Collectors.toList()));
  }
}
