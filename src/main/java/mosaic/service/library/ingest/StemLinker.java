package mosaic.service.library.ingest;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;

import com.github.kagkarlsson.scheduler.task.Task;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import mosaic.audio.CueTrack;
import mosaic.folder.SongReader;
import mosaic.folder.StemFile;
import mosaic.folder.StemIndex;
import mosaic.folder.StemMatcher;
import mosaic.service.library.AllSongs;
import mosaic.service.library.Song;
import mosaic.service.library.SongTable;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.ClusterLocks;
import mosaic.service.platform.DiskSpace;
import mosaic.service.platform.Jobs;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Links the files of a library that are stems to their songs, whichever came first. Names propose a
 * link at once, and a stored job then confirms or rejects it by sound.
 */
@Service
class StemLinker {
  private static final String JOB = "confirm-stem";

  private final JdbcClient db;
  private final SongTable table;
  private final AllSongs allSongs;
  private final SongImporter importer;
  private final StemMatcher matcher;
  private final Jobs jobs;
  private final DiskSpace disk;
  private final ClusterLocks locks;
  private final ChangeNotifier changes;
  private final TransactionTemplate transaction;

  private record Entry(UUID id, String name, boolean isStem, boolean isUpload, boolean removed) {}

  private record Link(UUID stem, UUID song) {}

  StemLinker(
      JdbcClient db,
      SongTable table,
      AllSongs allSongs,
      SongImporter importer,
      SongReader reader,
      Jobs jobs,
      DiskSpace disk,
      ClusterLocks locks,
      ChangeNotifier changes,
      TransactionTemplate transaction) {
    this.db = db;
    this.table = table;
    this.allSongs = allSongs;
    this.importer = importer;
    this.matcher = new StemMatcher(reader);
    this.jobs = jobs;
    this.disk = disk;
    this.locks = locks;
    this.changes = changes;
    this.transaction = transaction;
  }

  /** Brings a user's links into line with the names of their files. It reads no audio. */
  void update(UUID owner) {
    if (locks.get(ClusterLocks.Name.STEM_LINKS, () -> updateLocked(owner))) {
      changes.announce(owner);
    }
  }

  /** Covers the uploads of an earlier version, and a server that died just after an upload. */
  @Scheduled(initialDelay = 0)
  void updateAll() {
    db.sql("select distinct owner_id from song where origin = 'UPLOAD'")
        .query((row, number) -> row.getObject(1, UUID.class))
        .list()
        .forEach(this::update);
  }

  /** The uploads that have never been anything but stems of this one song. */
  List<Song> uploadedOnlyFor(Song song) {
    return table.libraryOf(song).stemsOf(song).stream()
        .filter(
            stem -> stem.state() == Song.State.STEM && stem.copy().origin() == Song.Origin.UPLOAD)
        .filter(stem -> songsOf(stem.id(), "confirmed is not false").size() == 1)
        .toList();
  }

  @Bean
  Task<Void> stemConfirmationJob() {
    return Jobs.kind(
        JOB,
        id -> {
          if (disk.isFull()) {
            return Jobs.Outcome.PUT_OFF;
          }
          allSongs.byId(id).ifPresent(this::confirm);
          return Jobs.Outcome.DONE;
        });
  }

  private boolean updateLocked(UUID owner) {
    List<Entry> files = presentFiles(owner);
    Set<UUID> present = files.stream().map(Entry::id).collect(toSet());
    Map<UUID, Set<UUID>> linked =
        links(owner, "true").stream().collect(groupingBy(Link::stem, mapping(Link::song, toSet())));
    Set<UUID> standing =
        links(owner, "confirmed is not false").stream().map(Link::stem).collect(toSet());
    var index = new StemIndex<>(files.stream().filter(file -> !file.removed).toList(), Entry::name);
    boolean changed = false;
    for (Entry file : files) {
      Set<UUID> known = linked.getOrDefault(file.id, Set.of());
      List<UUID> added =
          index.songsOf(file).stream().map(Entry::id).filter(id -> !known.contains(id)).toList();
      List<UUID> gone = known.stream().filter(id -> !present.contains(id)).toList();
      boolean isOrphan = file.isStem && !standing.contains(file.id);
      if (!added.isEmpty() || !gone.isEmpty() || isOrphan) {
        transaction.executeWithoutResult(status -> relink(file, added, gone));
        changed = true;
      }
    }
    return changed;
  }

  private void relink(Entry file, List<UUID> added, List<UUID> gone) {
    for (UUID song : gone) {
      db.sql("delete from stem_link where stem_id = ? and song_id = ?")
          .params(file.id, song)
          .update();
    }
    for (UUID song : added) {
      // Either row may have been deleted since it was read.
      db.sql(
              "insert into stem_link (stem_id, song_id) select a.id, b.id from song a, song b where"
                  + " a.id = ? and b.id = ?")
          .params(file.id, song)
          .update();
    }
    if (!added.isEmpty()) {
      jobs.submit(JOB, file.id, urgency(file.isUpload), 0);
    }
    releaseIfUnlinked(file.id, file.isUpload);
  }

  private void confirm(Song stem) {
    StemFile file = StemFile.named(stem.copy().file(), stem.copy().name());
    for (UUID id : songsOf(stem.id(), "confirmed is null")) {
      allSongs.byId(id).ifPresent(song -> compare(stem, file, song));
    }
    locks.run(
        ClusterLocks.Name.STEM_LINKS,
        () -> releaseIfUnlinked(stem.id(), stem.copy().origin() == Song.Origin.UPLOAD));
    changes.announce(stem.copy().owner());
  }

  private void compare(Song stem, StemFile file, Song song) {
    boolean confirmed = matcher.confirms(song.copy().file(), file);
    Jobs.stopIfInterrupted(); // An interrupted read proves nothing.
    // Nor does an unplugged drive. Without a link, the pair is proposed again when it is back.
    boolean readable =
        Stream.of(file.path(), song.copy().file()).map(CueTrack::fileOf).allMatch(Files::exists);
    String action =
        readable ? "update stem_link set confirmed = " + confirmed : "delete from stem_link";
    db.sql(action + " where stem_id = ? and song_id = ?").params(stem.id(), song.id()).update();
  }

  private void releaseIfUnlinked(UUID id, boolean isUpload) {
    if (songsOf(id, "confirmed is not false").isEmpty()) {
      importer.addAsSong(id, urgency(isUpload));
    }
  }

  /** The newest first, since only the first few songs of one name are tried. */
  private List<Entry> presentFiles(UUID owner) {
    return db.sql(
            "select id, file_name, state = 'STEM', origin = 'UPLOAD', removed_at is not null from"
                + " song where owner_id = ? and not missing order by added_at desc, id")
        .param(owner)
        .query(
            (row, number) ->
                new Entry(
                    row.getObject(1, UUID.class),
                    row.getString(2),
                    row.getBoolean(3),
                    row.getBoolean(4),
                    row.getBoolean(5)))
        .list();
  }

  private List<Link> links(UUID owner, String condition) {
    return db.sql(
            "select stem_id, song_id from stem_link join song on song.id = stem_id where owner_id ="
                + " ? and "
                + condition)
        .param(owner)
        .query(
            (row, number) -> new Link(row.getObject(1, UUID.class), row.getObject(2, UUID.class)))
        .list();
  }

  private List<UUID> songsOf(UUID stem, String condition) {
    return db.sql("select song_id from stem_link where stem_id = ? and " + condition)
        .param(stem)
        .query((row, number) -> row.getObject(1, UUID.class))
        .list();
  }

  private static Jobs.Urgency urgency(boolean isUpload) {
    return isUpload ? Jobs.Urgency.UPLOAD : Jobs.Urgency.FOLDER;
  }
}
