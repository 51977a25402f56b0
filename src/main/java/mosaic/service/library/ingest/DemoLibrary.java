package mosaic.service.library.ingest;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import mosaic.demo.DemoSongs;
import mosaic.folder.SongFolder;
import mosaic.folder.SongReader;
import mosaic.service.account.Account;
import mosaic.service.library.Song;
import mosaic.service.library.SongTable;
import mosaic.service.platform.ClusterLocks;
import mosaic.service.platform.ServerSettings;
import org.springframework.stereotype.Service;

/** Puts the demo songs into a library. They are synthesised once, into the data folder. */
@Service
public class DemoLibrary {
  private final Path folder;
  private final SongTable table;
  private final SongStore store;
  private final SongImporter importer;
  private final SongReader reader;
  private final ClusterLocks locks;

  DemoLibrary(
      ServerSettings settings,
      SongTable table,
      SongStore store,
      SongImporter importer,
      SongReader reader,
      ClusterLocks locks) {
    this.locks = locks;
    this.table = table;
    this.reader = reader;
    this.folder = settings.data().demo();
    this.store = store;
    this.importer = importer;
  }

  /** Makes and decodes the files if they are not there, and lists them. */
  public SongFolder prepare() {
    return locks.get(ClusterLocks.Name.DEMO, this::prepareLocked);
  }

  private SongFolder prepareLocked() {
    boolean whole =
        DemoSongs.all().stream()
            .allMatch(
                song -> Files.exists(folder.resolve(DemoSongs.stemOf(song) + ".mosaic.json")));
    if (!whole) {
      DemoSongs.writeTo(folder).forEach(file -> reader.sound(reader.open(file, "")));
    }
    return SongFolder.scan(folder);
  }

  /** Adds the demo songs that the user lacks. Their metadata is known, so no job is needed. */
  public void addTo(Account user) {
    locks.run(ClusterLocks.Name.DEMO, () -> addLocked(user));
  }

  private void addLocked(Account user) {
    SongFolder songs = prepare();
    Map<Path, UUID> known = new HashMap<>();
    for (Song song : table.ownedBy(user).byOrigin(Song.Origin.DEMO)) {
      known.put(song.copy().file(), song.id());
    }
    for (Path file : songs.audioFiles()) {
      var copy =
          new Song.Copy(
              user.id(),
              Song.Origin.DEMO,
              songs.nameOf(file),
              file,
              songs.metadataBeside(file),
              "",
              null);
      UUID id = known.computeIfAbsent(file, key -> store.insert(copy));
      if (!table.ownedBy(user).get(id).isPlayable()) {
        importer.analyse(id);
      }
    }
  }
}
