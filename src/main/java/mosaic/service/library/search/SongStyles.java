package mosaic.service.library.search;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mosaic.assist.style.SongStyleRankings;
import mosaic.assist.style.StyleMap;
import mosaic.assist.style.StyleRanking;
import mosaic.backing.Style;
import mosaic.backing.StyleLibrary;
import mosaic.folder.SongReader;
import mosaic.folder.StyleReader;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.service.library.Song;
import mosaic.service.library.SongQuery;
import mosaic.service.library.SongTable;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.ServerSettings;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** The server's backing styles, and each song's ranking of them. */
@Service
public class SongStyles {

  private static final int FILTERED_BY = 3;
  private static final int MOST_COMPARED = 300;
  private static final int MOST_SIMILAR = 40;
  private static final double LEAST_LIKENESS = 0.3;

  private final JdbcClient db;
  private final SongTable table;
  private final SongReader songs;
  private final ChangeNotifier changes;
  private final Path folder;

  /** Refreshed periodically, because another node may rank a song again. */
  private final LoadingCache<UUID, StyleRanking> rankings =
      Caffeine.newBuilder()
          .maximumSize(20_000)
          .refreshAfterWrite(Duration.ofMinutes(5))
          .build(
              id -> stored("style_ranking", id).map(StyleRanking::read).orElse(StyleRanking.NONE));

  private @Nullable StyleReader reader;

  /** A section of another song whose groove is similar. */
  public record Similar(Song song, SongStyleRankings.SectionRanking section, double likeness) {}

  SongStyles(
      JdbcClient db,
      SongTable table,
      SongReader songs,
      ChangeNotifier changes,
      ServerSettings settings) {
    this.db = db;
    this.table = table;
    this.songs = songs;
    this.changes = changes;
    this.folder = settings.data().styles();
  }

  /** The built-in styles and those that are in the styles folder now. */
  public StyleLibrary styles() {
    return StyleLibrary.with(folder);
  }

  /** Takes a few seconds the first time. */
  public Map<Style, StyleMap.Place> map() {
    return reader().finder().map();
  }

  /** Empty until {@link StyleRankingJob} has ranked the song. */
  public StyleRanking rankingOf(Song song) {
    return rankingOf(song.id());
  }

  StyleRanking rankingOf(UUID song) {
    StyleRanking ranking = rankings.get(song);
    if (ranking.equals(StyleRanking.NONE)) {
      rankings.invalidate(song); // Another node may be about to store it.
    }
    return ranking;
  }

  public SongStyleRankings sectionRankingsOf(Song song) {
    return stored("grooves", song.id()).map(SongStyleRankings::read).orElse(SongStyleRankings.NONE);
  }

  /**
   * Sections of the owner's other songs with a similar groove, the most similar first. The given
   * ranking must not be empty.
   */
  public List<Similar> similarTo(Song song, StyleRanking groove) {
    String genre = " " + SongQuery.styleWord(groove.styles().get(0).genre()) + " ";
    return db
        .sql(
            "select id from song where owner_id = ? and recording_id <> ? and grooves is not null"
                + " and removed_at is null and not missing and "
                + SongTable.NOT_A_STEM
                + " order by position(? in style_words) = 0,"
                + " added_at desc fetch first ? rows only")
        .params(song.copy().owner(), song.requireMusic().recording(), genre, MOST_COMPARED)
        .query((row, number) -> row.getObject(1, UUID.class))
        .list()
        .stream()
        .flatMap(id -> table.libraryOf(song).find(id).stream())
        .flatMap(
            other ->
                sectionRankingsOf(other).sections().stream()
                    .map(it -> new Similar(other, it, groove.likenessTo(it.ranking()))))
        .filter(it -> it.likeness() >= LEAST_LIKENESS)
        .sorted(Comparator.comparingDouble(Similar::likeness).reversed())
        .limit(MOST_SIMILAR)
        .toList();
  }

  void store(Song song, SongStyleRankings found) {
    String words =
        found.whole().styles().stream()
            .limit(FILTERED_BY)
            .flatMap(it -> Stream.of(it.name(), it.genre()))
            .map(SongQuery::styleWord)
            .collect(Collectors.joining(" ", " ", " "));
    db.sql(
            "update song set style_words = left(?, 1000), style_ranking = ?, grooves = ? where id ="
                + " ?")
        .params(words, Json.compact(found.whole().write()), Json.compact(found.write()), song.id())
        .update();
    rankings.invalidate(song.id());
    changes.announce(song.copy().owner());
  }

  private Optional<JsonField> stored(String column, UUID song) {
    return db.sql("select " + column + " from song where id = ? and grooves is not null")
        .param(song)
        .query((row, number) -> Json.parse(row.getString(1)))
        .optional();
  }

  synchronized StyleReader reader() {
    StyleLibrary now = styles();
    if (reader == null || !reader.styles().all().equals(now.all())) {
      reader = new StyleReader(songs, now);
    }
    return reader;
  }
}
