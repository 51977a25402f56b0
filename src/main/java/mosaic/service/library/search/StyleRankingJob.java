package mosaic.service.library.search;

import com.github.kagkarlsson.scheduler.task.Task;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import mosaic.service.library.AllSongs;
import mosaic.service.library.Song;
import mosaic.service.library.SongMetadataStore;
import mosaic.service.platform.ClusterLocks;
import mosaic.service.platform.DiskSpace;
import mosaic.service.platform.Jobs;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** The background job that ranks the styles of each playable song. */
@Service
class StyleRankingJob {
  private static final String JOB = "find-styles";
  private static final Logger LOG = LoggerFactory.getLogger(StyleRankingJob.class);
  private static final int JOBS_AT_ONCE = 500;

  private final JdbcClient db;
  private final AllSongs allSongs;
  private final SongMetadataStore metadataStore;
  private final SongStyles styles;
  private final Jobs jobs;
  private final ClusterLocks locks;
  private final DiskSpace disk;
  private final TransactionTemplate transaction;
  private final ReentrantLock preparing = new ReentrantLock();

  StyleRankingJob(
      JdbcClient db,
      AllSongs allSongs,
      SongMetadataStore metadataStore,
      SongStyles styles,
      Jobs jobs,
      ClusterLocks locks,
      DiskSpace disk,
      TransactionTemplate transaction) {
    this.db = db;
    this.allSongs = allSongs;
    this.metadataStore = metadataStore;
    this.styles = styles;
    this.jobs = jobs;
    this.locks = locks;
    this.disk = disk;
    this.transaction = transaction;
  }

  @Bean
  Task<Void> styleJob() {
    return Jobs.kind(JOB, this::find);
  }

  /** Polls for new and corrected songs, so that a series of corrections causes only one job. */
  @Scheduled(initialDelay = 10, fixedDelay = 10, timeUnit = TimeUnit.SECONDS)
  void findDue() {
    String library = styles.reader().edition();
    locks.run(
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

  private Jobs.Outcome find(UUID id) {
    if (disk.isFull() || !isPrepared()) {
      return Jobs.Outcome.PUT_OFF;
    }
    try {
      allSongs
          .byId(id)
          .filter(Song::isPlayable)
          .ifPresent(
              song ->
                  styles.store(
                      song, styles.reader().rankingsOf(song.audioFile(), metadataStore.of(song))));
    } catch (RuntimeException | OutOfMemoryError e) {
      LOG.warn("A song has no styles: {}", Jobs.reasonFor(e));
    }
    return Jobs.Outcome.DONE;
  }

  /**
   * The first job renders every style, which takes seconds. Other jobs are postponed meanwhile, so
   * that they do not block the workers.
   */
  private boolean isPrepared() {
    if (!preparing.tryLock()) {
      return false;
    }
    try {
      styles.reader().finder();
      return true;
    } finally {
      preparing.unlock();
    }
  }
}
