package mosaic.service.library;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import mosaic.audio.AudioFile;
import mosaic.audio.Pcm;
import mosaic.engine.mix.SongAudio;
import mosaic.folder.SongAudioLoader;
import mosaic.folder.SongReader;
import mosaic.io.AtomicFile;
import mosaic.music.Stem;
import mosaic.service.account.Quotas;
import mosaic.service.platform.ClusterLocks;
import mosaic.service.platform.ServerSettings;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** The stems of a user's songs: files that they have attached, or that lie in the music folder. */
@Service
public class StemStore {
  private static final int LONGEST_NAME = 200;

  private final JdbcClient db;
  private final Path folder;

  private final SongReader reader;
  private final SongAudioLoader sounds;
  private final Quotas quotas;
  private final ClusterLocks locks;

  /**
   * A stem that a song has.
   *
   * @param name what its owner calls the file
   * @param isUpload false if it lies beside the song, and so cannot be taken off here
   */
  public record Attached(Stem stem, String name, boolean isUpload) {}

  StemStore(
      JdbcClient db,
      ServerSettings settings,
      SongReader reader,
      Quotas quotas,
      ClusterLocks locks) {
    this.quotas = quotas;
    this.locks = locks;
    this.db = db;
    this.folder = settings.data().stems();

    this.reader = reader;
    this.sounds = new SongAudioLoader(reader);
  }

  /** A song's stems. An uploaded one takes precedence over a file beside the song. */
  public List<Attached> of(Song song) {
    return Stream.of(Stem.values())
        .flatMap(
            stem ->
                uploaded(song, stem)
                    .map(file -> new Attached(stem, file.title(), true))
                    .or(
                        () ->
                            isInFolder(song)
                                ? SongAudioLoader.fileBeside(song.copy().file(), stem)
                                    .map(
                                        file ->
                                            new Attached(
                                                stem, String.valueOf(file.getFileName()), false))
                                : Optional.empty())
                    .stream())
        .toList();
  }

  /** Stores or replaces a stem. It is refused if its audio cannot be found in the song. */
  public void attach(Song song, Stem stem, String name, InputStream content) {
    song.requireMusic();
    UUID id = UUID.randomUUID();
    Path file = file(id);
    AudioFile audio;
    try {
      AtomicFile.write(file, draft -> quotas.forFile(song.copy().owner()).receive(content, draft));
      audio = new AudioFile(file, reader.open(file, name).audioHash(), name, "");
      sounds.delay(song.audioFile(), audio);
    } catch (RuntimeException e) {
      file.toFile().delete();
      throw e;
    }
    locks.run(ClusterLocks.Name.UPLOADS, () -> replace(song, stem, id, audio));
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

  /** A song's audio for mixing, with stems from the same user's library only. */
  SongAudio soundOf(OwnSongs songs, AudioFile file, Pcm whole) {
    return sounds.of(
        file,
        whole,
        stem ->
            songs.bySound(file.audioHash()).stream()
                .flatMap(song -> find(song, stem).stream())
                .findFirst());
  }

  /** Deletes the old file only after the row points to the new one. */
  private void replace(Song song, Stem stem, UUID id, AudioFile audio) {
    Optional<AudioFile> old = uploaded(song, stem);
    db.sql(
            old.isPresent()
                ? "update stem set id = ?, file_name = left(?, ?), audio_hash = ?, bytes = ? where"
                    + " song_id = ? and kind = ?"
                : "insert into stem (id, file_name, audio_hash, bytes, song_id, kind) values (?,"
                    + " left(?, ?), ?, ?, ?, ?)")
        .params(id, audio.title(), LONGEST_NAME, audio.audioHash(), audio.path().toFile().length())
        .param(song.id())
        .param(stem.name())
        .update();
    old.ifPresent(file -> file.path().toFile().delete());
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
