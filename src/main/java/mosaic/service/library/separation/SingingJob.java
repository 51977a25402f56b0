package mosaic.service.library.separation;

import static java.util.Objects.requireNonNull;

import com.github.kagkarlsson.scheduler.task.Task;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import mosaic.demo.DemoSongs;
import mosaic.folder.SongReader;
import mosaic.io.SystemFailureException;
import mosaic.music.Singing;
import mosaic.music.SongMetadata;
import mosaic.music.Stem;
import mosaic.service.catalog.Catalog;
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

/** The background job that gives each playable song its {@link FoundSinging}. */
@Service
class SingingJob {
  private static final String JOB = "find-singing";
  private static final Logger LOG = LoggerFactory.getLogger(SingingJob.class);
  private static final int JOBS_AT_ONCE = 500;

  /** A text that changes with a song's audio, its stem files or its finished separation. */
  private static final String INPUTS =
"""
concat(audio_hash,
  ' ', (select max(stem.audio_hash) from stem where song_id = song.id and kind = 'VOCALS'),
  ' ', (select concat(count(*), min(stem.audio_hash)) from stem where song_id = song.id),
  ' ', (select concat(count(*), min(part.stamp), max(part.stamp))
        from stem_link join song part on part.id = stem_id
        where song_id = song.id and confirmed and not part.missing and part.removed_at is null),
  ' ', (select model from separation where song_id = song.id and separation.state = 'READY'))
""";

  private final JdbcClient db;
  private final AllSongs allSongs;
  private final SongMetadataStore metadataStore;
  private final Catalog catalog;
  private final SongStems stems;
  private final SongReader reader;
  private final Jobs jobs;
  private final ClusterLocks locks;
  private final DiskSpace disk;
  private final TransactionTemplate transaction;

  SingingJob(
      JdbcClient db,
      AllSongs allSongs,
      SongMetadataStore metadataStore,
      Catalog catalog,
      SongStems stems,
      SongReader reader,
      Jobs jobs,
      ClusterLocks locks,
      DiskSpace disk,
      TransactionTemplate transaction) {
    this.db = db;
    this.allSongs = allSongs;
    this.metadataStore = metadataStore;
    this.catalog = catalog;
    this.stems = stems;
    this.reader = reader;
    this.jobs = jobs;
    this.locks = locks;
    this.disk = disk;
    this.transaction = transaction;
  }

  @Bean
  Task<Void> singingTask() {
    return Jobs.kind(JOB, this::work);
  }

  /** Polls, because stems come and go in many ways, and older songs have no event at all. */
  @Scheduled(initialDelay = 10, fixedDelay = 10, timeUnit = TimeUnit.SECONDS)
  void findDue() {
    locks.run(
        ClusterLocks.Name.SINGING, () -> transaction.executeWithoutResult(status -> submitDue()));
  }

  private void submitDue() {
    List<UUID> due =
        db.sql(
                "select id from song where state = 'READY' and not missing and removed_at is null"
                    + " and singing_inputs <> "
                    + INPUTS
                    + " fetch first ? rows only")
            .param(JOBS_AT_ONCE)
            .query((row, number) -> row.getObject(1, UUID.class))
            .list();
    for (UUID id : due) {
      db.sql("update song set singing_inputs = " + INPUTS + " where id = ?").param(id).update();
      jobs.submit(JOB, id, Jobs.Urgency.STYLES, 1); // Behind the styles, so last of all.
    }
  }

  private Jobs.Outcome work(UUID id) {
    if (disk.isFull()) {
      return Jobs.Outcome.PUT_OFF;
    }
    Optional<Song> song = allSongs.byId(id).filter(Song::isPlayable);
    if (song.isEmpty()) {
      // It is due again when its file is back.
      db.sql("update song set singing_inputs = '' where id = ?").param(id).update();
      return Jobs.Outcome.DONE;
    }
    try {
      Singing singing = find(song.get());
      transaction.executeWithoutResult(status -> metadataStore.setFound(song.get(), singing));
    } catch (SystemFailureException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      LOG.warn("A song's singing was not found: {}", Jobs.reasonFor(e));
    }
    return Jobs.Outcome.DONE;
  }

  private Singing find(Song song) {
    return ofDemo(song)
        .or(
            () ->
                stems
                    .samples(song, Stem.VOCALS)
                    .map(vocals -> reader.singingIn(song.audioFile(), vocals)))
        .orElseGet(() -> inMix(song));
  }

  /** The recording's phrases if the analyser found them in the mix, since that saves decoding. */
  private Singing inMix(Song song) {
    SongMetadata shared =
        song.requireMusic().aligned(catalog.metadataOf(song.requireMusic().recording()));
    Singing known = shared.singing();
    return known != null && known.origin() == Singing.Origin.MIX
        ? known
        : requireNonNull(reader.withSinging(song.audioFile(), shared.withSinging(null)).singing());
  }

  /** A demo song's melody stands for its voice, which only its score can tell. */
  private static Optional<Singing> ofDemo(Song song) {
    return DemoSongs.all().stream()
        .filter(
            score ->
                song.copy().origin() == Song.Origin.DEMO
                    && song.copy().name().equals(DemoSongs.stemOf(score) + ".wav"))
        .map(score -> new Singing(score.metadata().phrases(), Singing.Origin.STEM))
        .findAny();
  }
}
