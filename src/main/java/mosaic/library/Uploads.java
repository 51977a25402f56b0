package mosaic.library;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import mosaic.account.Account;
import mosaic.files.AtomicFile;
import mosaic.files.BadInputException;
import mosaic.fingerprint.MetadataFile;
import mosaic.hosting.Settings;
import mosaic.songs.SongReader;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;

/** Songs that are sent from a browser, and kept in the data folder under names of our own. */
@Service
public class Uploads {
  public static final long MAX_BYTES = 4L << 30;

  private static final int LONGEST_NAME = 1000;
  private static final Duration KEPT_AFTER_REMOVAL = Duration.ofDays(7);

  private final Path folder;
  private final SongFinder finder;
  private final SongStore store;
  private final SongReader reader;
  private final Intake intake;

  /**
   * What came of an upload.
   *
   * @param isNew false if the library had this sound already, as {@code song}
   */
  public record Outcome(Song song, boolean isNew) {}

  Uploads(Settings settings, SongFinder finder, SongStore store, SongReader reader, Intake intake) {
    this.folder = settings.data().uploads();
    this.finder = finder;
    this.store = store;
    this.reader = reader;
    this.intake = intake;
  }

  /**
   * Stores a file and starts its analysis, or refuses it if it is not audio.
   *
   * @param metadata what lay beside the file, to be taken as it is
   */
  public Outcome add(
      Account user, String name, InputStream content, Optional<MetadataFile> metadata) {
    if (name.isBlank() || name.length() > LONGEST_NAME) {
      throw new BadInputException(
          "a file needs a name, of at most " + LONGEST_NAME + " characters");
    }
    Path file = folder.resolve(UUID.randomUUID().toString());
    Optional<Path> metadataFile = metadata.map(given -> Path.of(file + ".mosaic.json"));
    boolean kept = false;
    try {
      AtomicFile.write(file, draft -> receive(content, draft, MAX_BYTES));
      metadata.ifPresent(given -> AtomicFile.write(metadataFile.orElseThrow(), given.bytes()));
      String hash = reader.open(file, name).audioHash();
      Outcome outcome =
          admit(new Song.Copy(user.id(), Song.Origin.UPLOAD, name, file, metadataFile, "", hash));
      kept = outcome.isNew();
      return outcome;
    } finally {
      if (!kept) {
        discard(file, metadataFile);
      }
    }
  }

  /** A removal can be undone for a week; then the file goes. */
  @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.HOURS)
  void purgeRemoved() {
    for (Song song : finder.uploadsRemovedBefore(Instant.now().minus(KEPT_AFTER_REMOVAL))) {
      discard(song.copy().file(), song.copy().metadataFile());
      store.delete(song.id());
    }
  }

  private synchronized Outcome admit(Song.Copy copy) {
    return finder.bySound(copy.owner(), requireNonNull(copy.audioHash())).stream()
        .filter(song -> !song.missing() && song.state() != Song.State.FAILED)
        .findFirst()
        .map(twin -> new Outcome(twin, false))
        .orElseGet(() -> new Outcome(finder.byId(intake.add(copy)).orElseThrow(), true));
  }

  static void receive(InputStream content, Path draft, long maxBytes) throws IOException {
    try (FileChannel out =
        FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      if (out.transferFrom(Channels.newChannel(content), 0, maxBytes + 1) > maxBytes) {
        throw tooLarge(maxBytes);
      }
      out.force(true);
    }
  }

  public static BadInputException tooLarge(long maxBytes) {
    boolean large = maxBytes >= 1 << 30;
    return new BadInputException(
        "it is over the limit of " + (large ? (maxBytes >> 30) + " GB" : (maxBytes >> 20) + " MB"));
  }

  private static void discard(Path file, Optional<Path> metadataFile) {
    file.toFile().delete();
    metadataFile.ifPresent(beside -> beside.toFile().delete());
  }
}
