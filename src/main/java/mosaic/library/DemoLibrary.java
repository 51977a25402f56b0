package mosaic.library;

import java.nio.file.Files;
import java.nio.file.Path;
import mosaic.account.Account;
import mosaic.hosting.Settings;
import mosaic.songs.SongFolder;
import mosaic.songs.SongReader;
import mosaic.synth.DemoSongs;
import org.springframework.stereotype.Service;

/** Puts the demo songs into a library. They are synthesised once, into the data folder. */
@Service
public class DemoLibrary {
  private final Path folder;
  private final SongStore store;
  private final Intake intake;
  private final SongReader reader;

  DemoLibrary(Settings settings, SongStore store, Intake intake, SongReader reader) {
    this.reader = reader;
    this.folder = settings.data().demo();
    this.store = store;
    this.intake = intake;
  }

  /** Makes and decodes the files if they are not there, and lists them. */
  public synchronized SongFolder prepare() {
    boolean whole =
        DemoSongs.all().stream()
            .allMatch(
                song -> Files.exists(folder.resolve(DemoSongs.stemOf(song) + ".mosaic.json")));
    if (!whole) {
      DemoSongs.writeTo(folder).forEach(file -> reader.sound(reader.open(file, "")));
    }
    return SongFolder.scan(folder);
  }

  /** Adds the songs, ready to play: their metadata is known, so there is no job to wait for. */
  public void addTo(Account user) {
    SongFolder songs = prepare();
    for (Path file : songs.songs()) {
      var copy =
          new Song.Copy(
              user.id(),
              Song.Origin.DEMO,
              songs.nameOf(file),
              file,
              songs.metadataBeside(file),
              "",
              null);
      intake.analyse(store.insert(copy));
    }
  }
}
