package mosaic.service.library.ingest;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import mosaic.fingerprint.FingerprintedMetadata;
import mosaic.folder.SongReader;
import mosaic.folder.StemName;
import mosaic.io.AtomicFile;
import mosaic.io.BadInputException;
import mosaic.io.FileNames;
import mosaic.service.account.Account;
import mosaic.service.account.Quotas;
import mosaic.service.library.AllSongs;
import mosaic.service.library.OwnSongs;
import mosaic.service.library.Song;
import mosaic.service.library.SongTable;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.ClusterLocks;
import mosaic.service.platform.ServerSettings;
import org.springframework.dao.DataAccessException;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;
import org.springframework.transaction.TransactionException;

/** Stores uploaded songs in the data folder, under random names. */
@Service
public class SongUploads {

  private static final int LONGEST_NAME = 1000;
  private static final Duration KEPT_AFTER_REMOVAL = Duration.ofDays(7);

  private final Path folder;
  private final SongTable table;
  private final AllSongs allSongs;

  private final SongReader reader;
  private final SongImporter importer;
  private final StemLinker stems;
  private final Quotas quotas;
  private final ClusterLocks locks;
  private final ChangeNotifier changes;

  /**
   * What came of an upload.
   *
   * @param isNew false if the library had this sound already, as {@code song}
   */
  public record Outcome(Song song, boolean isNew) {}

  SongUploads(
      ServerSettings settings,
      SongTable table,
      AllSongs allSongs,
      SongReader reader,
      SongImporter importer,
      StemLinker stems,
      Quotas quotas,
      ClusterLocks locks,
      ChangeNotifier changes) {
    this.folder = settings.data().uploads();
    this.table = table;
    this.allSongs = allSongs;

    this.reader = reader;
    this.importer = importer;
    this.stems = stems;
    this.quotas = quotas;
    this.locks = locks;
    this.changes = changes;
  }

  /** See {@link Quotas#expectUpload}. */
  public void expect(Account user, long bytes) {
    quotas.expectUpload(user.id(), bytes);
  }

  /**
   * Stores a file and starts its analysis, or refuses it if it is not audio.
   *
   * @param metadata what lay beside the file, to be taken as it is
   */
  public Outcome add(
      Account user, String name, InputStream content, Optional<FingerprintedMetadata> metadata) {
    return add(user, name, content, metadata, false);
  }

  /**
   * As {@link #add}, for a file of a dropped folder. One that is named like a stem keeps its path,
   * which may name its song, and is analysed only if it turns out to be none.
   */
  public Outcome addDropped(
      Account user, String path, InputStream content, Optional<FingerprintedMetadata> metadata) {
    Optional<StemName> stem = StemName.of(path);
    boolean needsPath = stem.filter(it -> it.layout() == StemName.Layout.FOLDER).isPresent();
    return add(
        user, needsPath ? path : FileNames.lastPart(path), content, metadata, stem.isPresent());
  }

  private Outcome add(
      Account user,
      String name,
      InputStream content,
      Optional<FingerprintedMetadata> metadata,
      boolean asStem) {
    if (name.isBlank() || name.length() > LONGEST_NAME) {
      throw new BadInputException(
          "a file needs a name, of at most " + LONGEST_NAME + " characters");
    }
    Path file = folder.resolve(UUID.randomUUID().toString());
    Optional<Path> metadataFile = metadata.map(given -> Path.of(file + ".mosaic.json"));
    boolean kept = false;
    try {
      AtomicFile.write(file, draft -> quotas.forFile(user.id()).receive(content, draft));
      metadata.ifPresent(given -> AtomicFile.write(metadataFile.orElseThrow(), given.bytes()));
      String hash = reader.open(file, name).audioHash();
      var copy = new Song.Copy(user.id(), Song.Origin.UPLOAD, name, file, metadataFile, "", hash);
      Outcome outcome =
          locks.get(ClusterLocks.Name.UPLOADS, () -> admit(table.ownedBy(user), copy, asStem));
      kept = outcome.isNew();
      stems.update(user.id());
      return new Outcome(
          table.ownedBy(user).find(outcome.song().id()).orElse(outcome.song()), outcome.isNew());
    } catch (DataAccessException | TransactionException e) {
      kept = true; // The row may have been committed. If not, OrphanFileCleaner deletes the file.
      throw e;
    } finally {
      if (!kept) {
        discard(file, metadataFile);
      }
    }
  }

  /** Permanently deletes the uploads that the user has removed. */
  public void purgeRemoved(Account user) {
    table.ownedBy(user).removedUploads().forEach(this::purge);
    changes.announce(user.id());
  }

  /** A removal can be undone for a week; then the file goes. */
  @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.HOURS)
  void purgeOld() {
    allSongs.uploadsRemovedBefore(Instant.now().minus(KEPT_AFTER_REMOVAL)).forEach(this::purge);
  }

  /** A song's uploaded stems go with it, or they would turn into songs. */
  private void purge(Song song) {
    stems.uploadedOnlyFor(song).forEach(this::purge);
    table.delete(song);
    discard(song.copy().file(), song.copy().metadataFile());
  }

  private Outcome admit(OwnSongs songs, Song.Copy copy, boolean asStem) {
    Optional<Song> duplicate =
        songs.bySound(requireNonNull(copy.audioHash())).stream()
            .filter(song -> !song.missing() && song.state() != Song.State.FAILED)
            .findFirst();
    if (duplicate.isPresent()) {
      return new Outcome(duplicate.get(), false);
    }
    // Check again: the user's other uploads may have finished meanwhile.
    quotas.storageLeft(copy.owner()).require(copy.file().toFile().length());
    return new Outcome(songs.get(asStem ? importer.addAsStem(copy) : importer.add(copy)), true);
  }

  private static void discard(Path file, Optional<Path> metadataFile) {
    file.toFile().delete();
    metadataFile.ifPresent(beside -> beside.toFile().delete());
  }
}
