package mosaic.library;

import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import mosaic.account.Account;
import mosaic.account.Accounts;
import mosaic.files.BadInputException;
import mosaic.files.FileNames;
import mosaic.hosting.Changes;
import mosaic.hosting.Settings;
import mosaic.songs.SongFolder;
import org.jspecify.annotations.Nullable;
import org.springframework.scheduling.TaskScheduler;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;

/** Keeps the owner's library in step with their music folder, which is used in place. */
@Service
public class MusicFolder {
  private final @Nullable Path root;
  private final Accounts accounts;
  private final SongFinder finder;
  private final SongStore store;
  private final Intake intake;
  private final Changes changes;
  private final TaskScheduler timer;
  private final AtomicBoolean retryFailed = new AtomicBoolean();
  private volatile List<String> faults = List.of();

  MusicFolder(
      Settings settings,
      Accounts accounts,
      SongFinder finder,
      SongStore store,
      Intake intake,
      Changes changes,
      TaskScheduler timer) {
    this.timer = timer;
    this.root = settings.library();
    this.accounts = accounts;
    this.finder = finder;
    this.store = store;
    this.intake = intake;
    this.changes = changes;
  }

  /** The folder, if there is one and it is this user's. */
  public Optional<Path> of(Account user) {
    return Optional.ofNullable(root).filter(folder -> user.owner());
  }

  /** What the last scan could not read. */
  public List<String> faultsFor(Account user) {
    return user.owner() ? faults : List.of();
  }

  /** Scans now, in the background, and gives the files that failed another try. */
  @SuppressWarnings("FutureReturnValueIgnored") // The scheduler logs a failure.
  public void rescanSoon() {
    retryFailed.set(true);
    timer.schedule(this::rescan, Instant.now());
  }

  @Scheduled(fixedDelay = 30, timeUnit = TimeUnit.SECONDS)
  void rescan() {
    accounts.owner().ifPresent(this::rescan);
  }

  /** Adds new files, looks again at changed ones, and marks those that have gone. */
  public synchronized void rescan(Account user) {
    Optional<Path> folder = of(user);
    if (folder.isEmpty()) {
      return;
    }
    boolean retry = retryFailed.getAndSet(false);
    List<String> earlierFaults = faults;
    Map<Path, Song.Copy> found = list(user, folder.get());
    boolean changed = !faults.equals(earlierFaults);
    for (Song song : finder.byOrigin(user.id(), Song.Origin.FOLDER)) {
      changed |=
          update(
              song, found.remove(song.copy().file()), retry && song.state() == Song.State.FAILED);
    }
    found.values().forEach(intake::add);
    if (changed) {
      changes.announce(user.id());
    }
  }

  private boolean update(Song song, Song.@Nullable Copy copy, boolean retry) {
    if (copy == null) {
      if (!song.missing()) {
        store.setMissing(song.id());
      }
      return !song.missing();
    }
    boolean changed = retry || song.missing() || !copy.stamp().equals(song.copy().stamp());
    if (changed) {
      intake.review(song, copy);
    }
    return changed;
  }

  private Map<Path, Song.Copy> list(Account owner, Path top) {
    var copies = new LinkedHashMap<Path, Song.Copy>();
    try {
      SongFolder folder = SongFolder.scan(top);
      for (Path file : folder.songs()) {
        Optional<Path> beside = folder.metadataBeside(file);
        String stamp = FileNames.stamp(file) + beside.map(FileNames::stamp).orElse("");
        copies.put(
            file,
            new Song.Copy(
                owner.id(), Song.Origin.FOLDER, folder.nameOf(file), file, beside, stamp, null));
      }
      faults = folder.faults().stream().map(BadInputException::reason).toList();
    } catch (BadInputException e) {
      faults = List.of(e.reason());
    }
    return copies;
  }
}
