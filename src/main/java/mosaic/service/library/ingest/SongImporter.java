package mosaic.service.library.ingest;

import static java.util.Objects.requireNonNull;

import com.github.kagkarlsson.scheduler.task.Task;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import mosaic.audio.AudioFile;
import mosaic.audio.CueTrack;
import mosaic.folder.SongAudioLoader;
import mosaic.folder.SongReader;
import mosaic.io.BadInputException;
import mosaic.io.FileNames;
import mosaic.io.Progress;
import mosaic.io.SystemFailureException;
import mosaic.service.account.Quotas;
import mosaic.service.catalog.Recordings;
import mosaic.service.library.AllSongs;
import mosaic.service.library.Song;
import mosaic.service.library.SongTable;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.DiskSpace;
import mosaic.service.platform.Jobs;
import mosaic.service.platform.Outage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Imports files into a library. A stored job decodes and analyses each one. */
@Service
class SongImporter {
  private static final String JOB = "analyse-song";
  private static final Logger LOG = LoggerFactory.getLogger(SongImporter.class);

  private final SongTable table;
  private final AllSongs allSongs;
  private final SongStore store;
  private final RecordingMatcher matcher;
  private final SongReader reader;
  private final Quotas quotas;
  private final DiskSpace disk;
  private final Jobs jobs;
  private final ChangeNotifier changes;
  private final TransactionTemplate transaction;

  SongImporter(
      SongTable table,
      AllSongs allSongs,
      SongStore store,
      RecordingMatcher matcher,
      SongReader reader,
      Quotas quotas,
      DiskSpace disk,
      Jobs jobs,
      ChangeNotifier changes,
      TransactionTemplate transaction) {
    this.table = table;
    this.allSongs = allSongs;
    this.store = store;
    this.matcher = matcher;
    this.reader = reader;
    this.quotas = quotas;
    this.disk = disk;
    this.jobs = jobs;
    this.changes = changes;
    this.transaction = transaction;
  }

  /** Adds a song and submits its job. Uploads have priority, because a user is waiting. */
  UUID add(Song.Copy copy) {
    boolean upload = copy.origin() == Song.Origin.UPLOAD;
    int behind = upload ? quotas.placeForUpload(copy.owner()) : 0;
    UUID id =
        transaction.execute(
            status -> {
              UUID added = store.insert(copy);
              jobs.submit(JOB, added, upload ? Jobs.Urgency.UPLOAD : Jobs.Urgency.FOLDER, behind);
              return added;
            });
    changes.announce(copy.owner());
    return requireNonNull(id);
  }

  /** Adds a file that is named like a stem. {@link StemLinker} decides whether it is a song. */
  UUID addAsStem(Song.Copy copy) {
    return requireNonNull(
        transaction.execute(
            status -> {
              UUID added = store.insert(copy);
              store.setState(added, Song.State.STEM, "", 0);
              return added;
            }));
  }

  /** Starts the analysis of a file that was taken for a stem and is none. */
  void addAsSong(UUID id, Jobs.Urgency urgency) {
    transaction.executeWithoutResult(
        status -> {
          if (store.stemToSong(id)) {
            jobs.submit(JOB, id, urgency, 0);
          }
        });
  }

  /** Imports a changed file again. A playable song stays playable meanwhile. */
  void reimport(Song song, Song.Copy copy) {
    transaction.executeWithoutResult(
        status -> {
          store.point(song.id(), copy);
          store.unlink(song.id());
          if (song.state() != Song.State.STEM) {
            jobs.submit(JOB, song.id(), Jobs.Urgency.FOLDER, 0);
          }
        });
  }

  @Bean
  Task<Void> analysisJob() {
    return Jobs.kind(JOB, this::work);
  }

  /** The fingerprint index is in the cache folder, which may have been deleted. */
  @Scheduled(initialDelay = 0)
  void restoreIndex() {
    for (AudioFile file : allSongs.playableFiles()) {
      try {
        reader.addToIndex(file);
      } catch (BadInputException e) {
        LOG.debug("Could not fingerprint {}", file.path(), e);
      }
    }
  }

  private Jobs.Outcome work(UUID id) {
    if (disk.isFull()) {
      allSongs
          .byId(id)
          .filter(
              song ->
                  song.state() == Song.State.WAITING
                      && !song.note().equals(Outage.DISK_FULL.reason()))
          .ifPresent(song -> show(song, Outage.DISK_FULL.reason(), 0));
      return Jobs.Outcome.PUT_OFF;
    }
    analyse(id);
    return Jobs.Outcome.DONE;
  }

  void analyse(UUID id) {
    allSongs.byId(id).ifPresent(this::analyse);
  }

  private void analyse(Song song) {
    try {
      AudioFile file = reader.open(song.copy().file(), FileNames.lastPart(song.copy().name()));
      Song target = relinked(song, file);
      table.rename(target, file.title(), file.artist(), false);
      Progress progress = Jobs.paced((stage, fraction) -> show(target, stage, fraction));
      Optional<Recordings.Found> known = matcher.find(file);
      Optional<Path> beside = song.copy().metadataFile();
      Optional<SongReader.Analysis> analysis =
          known.isPresent() && beside.isEmpty()
              ? Optional.empty()
              : Optional.of(reader.describe(file, beside, progress));
      if (analysis.isPresent() && !analysis.get().metadata().grid().hasPulse()) {
        store.setState(target.id(), Song.State.FAILED, analysis.get().warning(), 1);
        return;
      }
      if (song.copy().origin() != Song.Origin.FOLDER) {
        // Decode it now, as it will soon be played. A whole folder would overflow the cache.
        reader.sound(file);
        new SongAudioLoader(reader).level(file);
      }
      matcher.accept(target, file, known, analysis);
    } catch (SystemFailureException e) {
      if (song.state() == Song.State.WAITING) {
        Jobs.recordFailure(
            e,
            () -> show(song, "waiting until the server is mended; its log says what is wrong", 0));
      }
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      String reason = Jobs.reasonFor(e);
      if (song.copy().origin() == Song.Origin.FOLDER
          && !Files.exists(CueTrack.fileOf(song.copy().file()))) {
        // Its drive may have been unplugged. It is tried again when the file is back.
        Jobs.recordFailure(e, () -> store.setMissing(song.id()));
      } else {
        Jobs.recordFailure(e, () -> store.setState(song.id(), Song.State.FAILED, reason, 1));
      }
    } finally {
      changes.announce(song.copy().owner());
    }
  }

  /** A new file with the audio of a missing song has been moved, and takes over that song's row. */
  private Song relinked(Song song, AudioFile file) {
    Optional<Song> gone =
        table.libraryOf(song).bySound(file.audioHash()).stream().filter(Song::missing).findFirst();
    if (song.music() != null || gone.isEmpty() || song.copy().origin() != Song.Origin.FOLDER) {
      return song;
    }
    transaction.executeWithoutResult(
        status -> {
          table.delete(song);
          store.point(gone.get().id(), song.copy());
        });
    return allSongs.byId(gone.get().id()).orElseThrow();
  }

  private void show(Song song, String stage, double fraction) {
    store.setState(song.id(), Song.State.WAITING, stage, fraction);
    changes.announce(song.copy().owner());
  }
}
