package mosaic.service.library.ingest;

import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import mosaic.folder.SongFolder;
import mosaic.folder.StemName;
import mosaic.io.BadInputException;
import mosaic.io.FileNames;
import mosaic.service.account.Account;
import mosaic.service.account.Accounts;
import mosaic.service.library.Song;
import mosaic.service.library.SongTable;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.ClusterLocks;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.TaskScheduler;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;

/** Keeps the owner's library in step with their music folder, which is used in place. */
@Service
public class MusicFolderSync {
  private static final Logger LOG = LoggerFactory.getLogger(MusicFolderSync.class);

  private final MusicFolderSetting setting;
  private final Accounts accounts;
  private final SongTable table;
  private final SongStore store;
  private final SongImporter importer;
  private final StemLinker stems;
  private final ChangeNotifier changes;
  private final ClusterLocks locks;
  private final TaskScheduler timer;
  private final AtomicBoolean retryFailed = new AtomicBoolean();
  private volatile List<String> faults = List.of();

  MusicFolderSync(
      MusicFolderSetting setting,
      Accounts accounts,
      SongTable table,
      SongStore store,
      SongImporter importer,
      StemLinker stems,
      ChangeNotifier changes,
      ClusterLocks locks,
      TaskScheduler timer) {
    this.locks = locks;
    this.timer = timer;
    this.setting = setting;
    this.accounts = accounts;
    this.table = table;
    this.store = store;
    this.importer = importer;
    this.stems = stems;
    this.changes = changes;
  }

  /** The folder, if there is one and it is this user's. */
  public Optional<Path> of(Account user) {
    return user.owner() ? setting.current() : Optional.empty();
  }

  /** Makes a folder the music folder, and scans it. Given null, it stops scanning any. */
  public void choose(Account owner, @Nullable Path folder) {
    setting.set(owner, folder);
    faults = List.of();
    changes.announce(owner.id());
    rescanSoon();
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

  /** Adds new files, imports changed ones again, and marks those that are missing. */
  public void rescan(Account user) {
    of(user)
        .ifPresent(folder -> locks.run(ClusterLocks.Name.MUSIC_FOLDER, () -> rescan(user, folder)));
  }

  private void rescan(Account user, Path folder) {
    boolean retry = retryFailed.getAndSet(false);
    List<String> earlierFaults = faults;
    List<Song> known = table.ownedBy(user).byOrigin(Song.Origin.FOLDER);
    Map<Path, Song.Copy> found = list(user, folder, known);
    boolean changed = !faults.equals(earlierFaults);
    if (changed) {
      faults.forEach(LOG::warn);
    }
    for (Song song : known) {
      changed |=
          update(
              song, found.remove(song.copy().file()), retry && song.state() == Song.State.FAILED);
    }
    for (Song.Copy copy : found.values()) {
      if (StemName.of(copy.name()).isPresent()) {
        importer.addAsStem(copy);
      } else {
        importer.add(copy);
      }
    }
    stems.update(user.id());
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
    boolean unchanged = !retry && copy.stamp().equals(song.copy().stamp());
    if (unchanged && !song.missing()) {
      return false;
    }
    if (unchanged && (song.state() == Song.State.READY || song.state() == Song.State.STEM)) {
      store.point(song.id(), copy); // A drive that is plugged in again need not be read again.
    } else {
      importer.reimport(song, copy);
    }
    return true;
  }

  private Map<Path, Song.Copy> list(Account owner, Path top, List<Song> known) {
    Set<Path> had = known.stream().map(song -> song.copy().file()).collect(toSet());
    var copies = new LinkedHashMap<Path, Song.Copy>();
    List<String> found;
    try {
      SongFolder folder = SongFolder.scan(top);
      for (Path file : folder.audioFiles()) {
        if (folder.isReplacedByTracks(file) && !had.contains(file)) {
          continue; // An album that is a song already stays one, since remixes may use it.
        }
        Optional<Path> beside = folder.metadataBeside(file);
        String stamp = folder.stampOf(file) + beside.map(FileNames::stamp).orElse("");
        copies.put(
            file,
            new Song.Copy(
                owner.id(), Song.Origin.FOLDER, folder.nameOf(file), file, beside, stamp, null));
      }
      found =
          Stream.concat(
                  folder.faults().stream().map(BadInputException::reason),
                  folder.warnings().stream())
              .toList();
    } catch (BadInputException e) {
      found = List.of(e.reason());
    }
    // An unplugged drive leaves no folder, or an empty one.
    faults =
        !known.isEmpty() && copies.isEmpty()
            ? List.of(
                "The music folder "
                    + top
                    + " is gone, empty or unreadable. Is its drive plugged in? Its songs and"
                    + " remixes are kept, and play again when it is back.")
            : found;
    return copies;
  }
}
