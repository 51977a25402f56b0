package mosaic.service.library.separation;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import mosaic.audio.Pcm;
import mosaic.folder.StemCache;
import mosaic.io.Progress;
import mosaic.music.Span;
import mosaic.separation.SeparatedSong;
import mosaic.separation.Separator;
import mosaic.separation.models.InstalledModel;
import mosaic.separation.models.ModelException;
import mosaic.separation.models.ModelFolder;
import mosaic.service.library.AllSongs;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.separation.SeparationQueue.Entry;
import mosaic.service.library.separation.SeparationStatus.State;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.DiskSpace;
import mosaic.service.platform.Jobs;
import mosaic.service.platform.ServerSettings;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/**
 * Works through the {@link SeparationQueue} on a node that runs jobs. It has a thread of its own,
 * so a node separates one song at a time, and takes no thread from imports and exports. It chooses
 * again after every chunk, so a new request waits for one chunk at most.
 */
@Component
class SeparationRunner implements SmartLifecycle {
  private static final Logger LOG = LoggerFactory.getLogger(SeparationRunner.class);

  /** A lease that has run out and a model that a command has installed are not announced. */
  private static final Duration POLL = Duration.ofSeconds(2);

  /** A loaded model takes hundreds of megabytes, so it is unloaded after this long unused. */
  private static final Duration IDLE = Duration.ofMinutes(1);

  private final SeparationQueue queue;
  private final AllSongs allSongs;
  private final Library library;
  private final StemCache cache;
  private final ModelFolder models;
  private final DiskSpace disk;
  private final boolean doesJobs;
  private final Semaphore wakeUp = new Semaphore(0);
  private volatile @Nullable Thread thread;
  private @Nullable Loaded loaded;

  private record Loaded(String key, Separator separator, Instant used) {}

  SeparationRunner(
      SeparationQueue queue,
      AllSongs allSongs,
      Library library,
      StemCache cache,
      DiskSpace disk,
      ServerSettings settings,
      ChangeNotifier changes) {
    this.queue = queue;
    this.allSongs = allSongs;
    this.library = library;
    this.cache = cache;
    this.disk = disk;
    this.models = settings.models().folder();
    this.doesJobs = settings.deployment().role().doesJobs();
    if (doesJobs) {
      changes.listen(SeparationQueue.SUBMITTED, wakeUp::release);
    }
  }

  @Override
  public void start() {
    if (doesJobs) {
      var started = new Thread(this::run, "separation");
      thread = started;
      started.start();
    }
  }

  /** Does not interrupt the thread, since that would make H2 close its file. */
  @Override
  public void stop() {
    Thread running = thread;
    thread = null;
    wakeUp.release();
    try {
      if (running != null) {
        running.join(POLL.toMillis());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public boolean isRunning() {
    return thread != null;
  }

  /** Does one chunk of the job that is due, and returns whether there was one. */
  boolean step(BooleanSupplier goesOn) {
    Optional<InstalledModel> model = models.best().filter(any -> !disk.isFull());
    Optional<Entry> due = model.flatMap(any -> queue.lease());
    due.ifPresent(job -> attempt(job, model.orElseThrow(), goesOn));
    return due.isPresent();
  }

  private void run() {
    try {
      while (isRunning()) {
        wakeUp.drainPermits();
        if (!stepUnlessOutage()) {
          if (loaded != null && loaded.used().plus(IDLE).isBefore(Instant.now())) {
            unload();
          }
          wakeUp.tryAcquire(POLL.toMillis(), TimeUnit.MILLISECONDS);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      unload();
    }
  }

  private boolean stepUnlessOutage() {
    try {
      return step(this::isRunning);
    } catch (RuntimeException e) {
      LOG.debug("Separation is put off", e);
      return false;
    }
  }

  private void attempt(Entry job, InstalledModel model, BooleanSupplier goesOn) {
    Progress lease = Jobs.paced((stage, done) -> keepLease(job, goesOn));
    try {
      queue.noteModel(job, model);
      allSongs
          .byId(job.song())
          .ifPresent(song -> separateNextChunk(job, song.requirePlayable(), model, lease));
    } catch (CancellationException e) {
      LOG.debug("A separation was stopped", e);
    } catch (ModelException e) {
      LOG.warn("Separation is off: {}", e.reason());
      queue.failAll(model, e.reason());
    } catch (RuntimeException | OutOfMemoryError e) {
      queue.end(job, State.FAILED, Jobs.reasonFor(e));
    } finally {
      queue.release(job);
    }
  }

  private void separateNextChunk(Entry job, Song song, InstalledModel model, Progress progress) {
    Pcm sound = library.soundOf(song);
    String owner = job.owner().toString();
    SeparatedSong stems = cache.of(owner, song.audioFile(), sound, model);
    IntStream next =
        IntStream.concat(job.wanted().stream().flatMapToInt(stems::chunksIn), stems.chunks())
            .filter(chunk -> !stems.has(chunk))
            .limit(1);
    stems.separate(next, separatorFor(model), progress);
    if (allSongs.byId(song.id()).isEmpty()) {
      cache.forget(owner, song.audioFile().audioHash()); // It was deleted in the meantime.
    }
    double done = (double) stems.chunks().filter(stems::has).count() / stems.chunks().count();
    List<Span> wanted = job.wanted().stream().filter(span -> !stems.covers(span)).toList();
    queue.advance(job, sound.frames(), done, wanted);
    if (done == 1) {
      queue.end(job, State.READY, "");
    }
  }

  private void keepLease(Entry job, BooleanSupplier goesOn) {
    if (!goesOn.getAsBoolean() || !queue.renew(job)) {
      throw new CancellationException();
    }
  }

  private Separator separatorFor(InstalledModel model) {
    String key = model.cacheKey();
    if (loaded != null && !loaded.key().equals(key)) {
      unload();
    }
    Separator separator =
        loaded == null ? new Separator(model, Separator.Priority.BACKGROUND) : loaded.separator();
    loaded = new Loaded(key, separator, Instant.now());
    return separator;
  }

  void unload() {
    if (loaded != null) {
      loaded.separator().close();
      loaded = null;
    }
  }
}
