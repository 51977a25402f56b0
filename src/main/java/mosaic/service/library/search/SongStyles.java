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
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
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
import mosaic.service.library.SongFinder;
import mosaic.service.library.SongMetadataStore;
import mosaic.service.library.SongQuery;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.ClusterLocks;
import mosaic.service.platform.DiskSpace;
import mosaic.service.platform.Jobs;
import mosaic.service.platform.ServerSettings;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * The server's styles, and those that each song is near. A job finds them once the song can be
 * played.
 */
@Service
public class SongStyles {
  public static final String JOB = "find-styles";

  private static final Logger LOG = LoggerFactory.getLogger(SongStyles.class);
  private static final int JOBS_AT_ONCE = 500;
  private static final int FILTERED_BY = 3;
  private static final int MOST_COMPARED = 300;
  private static final int MOST_SIMILAR = 40;
  private static final double LEAST_LIKENESS = 0.3;

  private final JdbcClient db;
  private final SongFinder finder;
  private final SongMetadataStore music;
  private final SongReader songs;
  private final Jobs jobs;
  private final ChangeNotifier changes;
  private final Path folder;
  private final ClusterLocks turns;
  private final DiskSpace disk;
  private final TransactionTemplate transaction;

  /** Another node may find a song's styles anew, so they are read again now and then. */
  private final LoadingCache<UUID, StyleRanking> rankings =
      Caffeine.newBuilder()
          .maximumSize(20_000)
          .refreshAfterWrite(Duration.ofMinutes(5))
          .build(
              id -> stored("style_ranking", id).map(StyleRanking::read).orElse(StyleRanking.NONE));

  private final ReentrantLock preparing = new ReentrantLock();
  private @Nullable StyleReader reader;

  /** A section with a groove like another. */
  public record Similar(Song song, SongStyleRankings.SectionRanking section, double likeness) {}

  SongStyles(
      JdbcClient db,
      SongFinder finder,
      SongMetadataStore music,
      SongReader songs,
      Jobs jobs,
      ChangeNotifier changes,
      ClusterLocks turns,
      DiskSpace disk,
      TransactionTemplate transaction,
      ServerSettings settings) {
    this.turns = turns;
    this.disk = disk;
    this.transaction = transaction;
    this.db = db;
    this.finder = finder;
    this.music = music;
    this.songs = songs;
    this.jobs = jobs;
    this.changes = changes;
    this.folder = settings.data().styles();
  }

  /** As the folder has them now. */
  public StyleLibrary styles() {
    return StyleLibrary.with(folder);
  }

  /** Takes a few seconds the first time. */
  public Map<Style, StyleMap.Place> map() {
    return reader().finder().map();
  }

  /**
   * Of a song that {@link mosaic.service.library.Library} has given out; none until its job is
   * done.
   */
  public StyleRanking rankingOf(UUID song) {
    StyleRanking ranking = rankings.get(song);
    if (ranking.equals(StyleRanking.NONE)) {
      rankings.invalidate(song); // Another node may be about to store it.
    }
    return ranking;
  }

  public SongStyleRankings groovesOf(Song song) {
    return stored("grooves", song.id()).map(SongStyleRankings::read).orElse(SongStyleRankings.NONE);
  }

  /**
   * The sections of the owner's other songs with a groove like this one, which is not empty, the
   * most alike first.
   */
  public List<Similar> similarTo(Song song, StyleRanking groove) {
    String genre = " " + SongQuery.styleWord(groove.styles().get(0).genre()) + " ";
    return db
        .sql(
            "select id from song where owner_id = ? and recording_id <> ? and grooves is not null"
                + " and removed_at is null and not missing order by position(? in style_words) = 0,"
                + " added_at desc fetch first ? rows only")
        .params(song.copy().owner(), song.requireMusic().recording(), genre, MOST_COMPARED)
        .query((row, number) -> row.getObject(1, UUID.class))
        .list()
        .stream()
        .flatMap(id -> finder.byId(id).stream())
        .flatMap(
            other ->
                groovesOf(other).sections().stream()
                    .map(it -> new Similar(other, it, groove.likenessTo(it.ranking()))))
        .filter(it -> it.likeness() >= LEAST_LIKENESS)
        .sorted(Comparator.comparingDouble(Similar::likeness).reversed())
        .limit(MOST_SIMILAR)
        .toList();
  }

  /**
   * Looks for songs that are new or have been corrected, so that a run of corrections is one job.
   */
  @Scheduled(initialDelay = 10, fixedDelay = 10, timeUnit = TimeUnit.SECONDS)
  public void findDue() {
    String library = reader().edition();
    turns.run(
        ClusterLocks.Name.STYLES,
        () -> transaction.executeWithoutResult(status -> submitDue(library)));
  }

  private void submitDue(String library) {
    db.sql(
            "select id from song where state = 'READY' and not missing and removed_at is null and"
                + " (style_edition <> edition or style_library <> ?) fetch first ? rows only")
        .params(library, JOBS_AT_ONCE)
        .query((row, number) -> row.getObject(1, UUID.class))
        .list()
        .forEach(
            id -> {
              db.sql("update song set style_edition = edition, style_library = ? where id = ?")
                  .params(library, id)
                  .update();
              jobs.submit(JOB, id, Jobs.Urgency.STYLES, 0);
            });
  }

  /** The job. */
  public Jobs.Outcome find(UUID id) {
    if (disk.isFull() || !isPrepared()) {
      return Jobs.Outcome.PUT_OFF;
    }
    try {
      finder
          .byId(id)
          .filter(Song::isPlayable)
          .ifPresent(song -> store(song, reader().rankingsOf(song.audioFile(), music.of(song))));
    } catch (RuntimeException | OutOfMemoryError e) {
      LOG.warn("A song has no styles: {}", Jobs.reasonFor(e));
    }
    return Jobs.Outcome.DONE;
  }

  /**
   * The first job plays all the styles, which takes seconds. The others leave the workers free
   * meanwhile.
   */
  private boolean isPrepared() {
    if (!preparing.tryLock()) {
      return false;
    }
    try {
      reader().finder();
      return true;
    } finally {
      preparing.unlock();
    }
  }

  private void store(Song song, SongStyleRankings grooves) {
    String words =
        grooves.whole().styles().stream()
            .limit(FILTERED_BY)
            .flatMap(it -> Stream.of(it.name(), it.genre()))
            .map(SongQuery::styleWord)
            .collect(Collectors.joining(" ", " ", " "));
    db.sql(
            "update song set style_words = left(?, 1000), style_ranking = ?, grooves = ? where id ="
                + " ?")
        .params(
            words, Json.compact(grooves.whole().write()), Json.compact(grooves.write()), song.id())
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

  private synchronized StyleReader reader() {
    StyleLibrary now = styles();
    if (reader == null || !reader.styles().all().equals(now.all())) {
      reader = new StyleReader(songs, now);
    }
    return reader;
  }
}
