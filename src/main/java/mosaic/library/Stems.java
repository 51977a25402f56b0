package mosaic.library;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import java.io.File;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import mosaic.audio.AudioFile;
import mosaic.audio.Pcm;
import mosaic.engine.SongSound;
import mosaic.files.AtomicFile;
import mosaic.hosting.Settings;
import mosaic.recipe.Stem;
import mosaic.songs.SongReader;
import mosaic.songs.SongSounds;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;

/** The stems of a user's songs: files that they have attached, or that lie in the music folder. */
@Service
public class Stems {
  private static final int LONGEST_NAME = 200;

  /** A file this young may be on its way into the table. */
  private static final Duration GRACE = Duration.ofDays(1);

  private final JdbcClient db;
  private final Path folder;
  private final SongFinder finder;
  private final SongReader reader;
  private final SongSounds sounds;

  /**
   * A stem that a song has.
   *
   * @param name what its owner calls the file
   * @param isUpload false if it lies beside the song, and so cannot be taken off here
   */
  public record Attached(Stem stem, String name, boolean isUpload) {}

  Stems(JdbcClient db, Settings settings, SongFinder finder, SongReader reader) {
    this.db = db;
    this.folder = settings.data().uploads().resolve("stems");
    this.finder = finder;
    this.reader = reader;
    this.sounds = new SongSounds(reader);
  }

  /** The stems of a song that {@link Library} has given out. */
  public List<Attached> of(Song song) {
    return Stream.of(Stem.values())
        .flatMap(
            stem ->
                uploaded(song, stem)
                    .map(file -> new Attached(stem, file.title(), true))
                    .or(
                        () ->
                            isInFolder(song)
                                ? SongSounds.fileBeside(song.copy().file(), stem)
                                    .map(
                                        file ->
                                            new Attached(
                                                stem, String.valueOf(file.getFileName()), false))
                                : Optional.empty())
                    .stream())
        .toList();
  }

  /** Keeps a file as a song's stem, in place of any before, if its sound is in the song. */
  public void attach(Song song, Stem stem, String name, InputStream content) {
    song.requireMusic();
    UUID id = UUID.randomUUID();
    Path file = file(id);
    try {
      AtomicFile.write(file, draft -> Uploads.receive(content, draft, Uploads.MAX_BYTES));
      AudioFile audio = reader.open(file, name);
      sounds.delay(song.audioFile(), audio);
      synchronized (this) {
        detach(song, stem);
        db.sql(
                "insert into stem (id, song_id, kind, file_name, audio_hash) values (?, ?, ?,"
                    + " left(?, ?), ?)")
            .params(id, song.id(), stem.name(), name, LONGEST_NAME, audio.audioHash())
            .update();
      }
    } catch (RuntimeException e) {
      file.toFile().delete();
      throw e;
    }
  }

  public void detach(Song song, Stem stem) {
    Optional<AudioFile> old = uploaded(song, stem);
    db.sql("delete from stem where song_id = ? and kind = ?")
        .params(song.id(), stem.name())
        .update();
    old.ifPresent(file -> file.path().toFile().delete());
  }

  /** The files that have been attached to a song. */
  List<AudioFile> uploadsOf(Song song) {
    return Stream.of(Stem.values()).flatMap(stem -> uploaded(song, stem).stream()).toList();
  }

  /** A user's song for the mix, with their own stems of it and nobody else's. */
  SongSound soundOf(UUID owner, AudioFile file, Pcm whole) {
    return sounds.of(
        file,
        whole,
        stem ->
            finder.bySound(owner, file.audioHash()).stream()
                .flatMap(song -> find(song, stem).stream())
                .findFirst());
  }

  /** Deletes the files of songs that have been deleted. */
  @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.HOURS)
  void purgeOrphans() {
    Set<String> kept =
        db.sql("select id from stem").query(UUID.class).list().stream()
            .map(UUID::toString)
            .collect(toSet());
    long old = System.currentTimeMillis() - GRACE.toMillis();
    for (File file : requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      if (!kept.contains(file.getName()) && file.lastModified() < old) {
        file.delete();
      }
    }
  }

  private Optional<AudioFile> find(Song song, Stem stem) {
    return uploaded(song, stem)
        .or(() -> isInFolder(song) ? sounds.beside(song.copy().file(), stem) : Optional.empty());
  }

  private Optional<AudioFile> uploaded(Song song, Stem stem) {
    return db.sql("select * from stem where song_id = ? and kind = ?")
        .params(song.id(), stem.name())
        .query(
            (row, number) ->
                new AudioFile(
                    file(row.getObject("id", UUID.class)),
                    row.getString("audio_hash"),
                    row.getString("file_name"),
                    ""))
        .optional();
  }

  private Path file(UUID id) {
    return folder.resolve(id.toString());
  }

  private static boolean isInFolder(Song song) {
    return song.copy().origin() == Song.Origin.FOLDER && !song.missing();
  }
}
