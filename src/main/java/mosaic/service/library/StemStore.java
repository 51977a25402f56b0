package mosaic.service.library;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import mosaic.audio.AudioFile;
import mosaic.audio.Pcm;
import mosaic.audio.Samples;
import mosaic.engine.mix.SongAudio;
import mosaic.folder.FileStems;
import mosaic.folder.SongAudioLoader;
import mosaic.folder.SongReader;
import mosaic.folder.StemFile;
import mosaic.folder.StemMatcher;
import mosaic.io.AtomicFile;
import mosaic.io.FileNames;
import mosaic.music.Stem;
import mosaic.service.account.Quotas;
import mosaic.service.platform.ClusterLocks;
import mosaic.service.platform.ServerSettings;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/**
 * The stems of a user's songs: files that they have attached, dropped or put in the music folder.
 */
@Service
public class StemStore {
  private static final int LONGEST_NAME = 200;
  private static final int CACHED_SONGS = 64;

  private final JdbcClient db;
  private final Path folder;

  private final SongTable table;
  private final Cache<Inputs, FileStems> measured =
      Caffeine.newBuilder()
          .maximumSize(CACHED_SONGS)
          .expireAfterAccess(Duration.ofHours(1))
          .build();
  private final SongReader reader;
  private final SongAudioLoader sounds;
  private final Quotas quotas;
  private final ClusterLocks locks;

  /**
   * A stem that a song has.
   *
   * @param name what its owner calls the file, or how the stem is made
   * @param isUpload whether it is an uploaded file, which can be removed here
   */
  public record Attached(Stem stem, String name, boolean isUpload) {}

  /** All that a song's stems depend on. The stamps change with the files. */
  private record Inputs(AudioFile song, String name, List<StemFile> files, List<String> stamps) {}

  StemStore(
      JdbcClient db,
      ServerSettings settings,
      SongTable table,
      SongReader reader,
      Quotas quotas,
      ClusterLocks locks) {
    this.quotas = quotas;
    this.locks = locks;
    this.db = db;
    this.folder = settings.data().stems();

    this.table = table;
    this.reader = reader;
    this.sounds = new SongAudioLoader(reader);
  }

  /** The stems that a song has without being separated. */
  public List<Attached> of(Song song) {
    if (song.music() == null) {
      return List.of();
    }
    FileStems stems = stemsOf(song);
    return Stream.of(Stem.values())
        .flatMap(
            stem ->
                stems.find(stem).stream()
                    .map(
                        source ->
                            new Attached(stem, describe(source), isUpload(song, stem, source))))
        .toList();
  }

  /** A stem from the song's own files, on its time line. For one thread at a time. */
  public Optional<Samples> samples(Song song, Stem stem) {
    return stemsOf(song).samples(stem);
  }

  /** Stores or replaces a stem. It is refused if its audio cannot be found in the song. */
  public void attach(Song song, Stem stem, String name, InputStream content) {
    song.requireMusic();
    UUID id = UUID.randomUUID();
    Path file = file(id);
    AudioFile audio;
    try {
      AtomicFile.write(file, draft -> quotas.forFile(song.copy().owner()).receive(content, draft));
      String hash =
          new StemMatcher(reader)
              .require(song.audioFile(), StemFile.attached(file, name, stem))
              .audioHash();
      audio = new AudioFile(file, hash, name, "");
    } catch (RuntimeException e) {
      file.toFile().delete();
      throw e;
    }
    locks.run(ClusterLocks.Name.UPLOADS, () -> replace(song, stem, id, audio));
  }

  /** Deletes an attached stem. One that was dropped goes to the removed songs instead. */
  public void detach(Song song, Stem stem) {
    Optional<AudioFile> old = uploaded(song, stem);
    if (old.isEmpty() && song.music() != null) {
      stemsOf(song).find(stem).stream()
          .flatMap(source -> dropped(song, stem, source))
          .forEach(file -> table.setRemoved(file, true));
    }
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
    return sounds.of(file, whole, stemsOf(songs, file));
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

  private FileStems stemsOf(Song song) {
    return stemsOf(table.libraryOf(song), song.audioFile());
  }

  /** Pools the stems of all the user's songs with this audio. Attached ones take precedence. */
  private FileStems stemsOf(OwnSongs songs, AudioFile file) {
    List<Song> copies = songs.bySound(file.audioHash());
    var files = new ArrayList<StemFile>();
    for (Song song : copies) {
      for (Stem stem : Stem.values()) {
        uploaded(song, stem)
            .ifPresent(it -> files.add(StemFile.attached(it.path(), it.title(), stem)));
      }
    }
    copies.stream()
        .flatMap(song -> songs.stemsOf(song).stream())
        .forEach(stem -> files.add(StemFile.named(stem.copy().file(), stem.copy().name())));
    String name = copies.isEmpty() ? "" : copies.get(0).copy().name();
    List<String> stamps =
        Stream.concat(Stream.of(file.path()), files.stream().map(StemFile::path))
            .map(FileNames::stamp)
            .toList();
    return measured.get(
        new Inputs(file, name, files, stamps), key -> new FileStems(reader, file, name, files));
  }

  private boolean isUpload(Song song, Stem stem, FileStems.Source source) {
    return uploaded(song, stem).isPresent() || dropped(song, stem, source).findAny().isPresent();
  }

  /** The uploads among a source's files that hold this very stem, and not its complement. */
  private Stream<Song> dropped(Song song, Stem stem, FileStems.Source source) {
    List<Path> paths =
        source.files().stream()
            .filter(file -> file.label().belongsTo(stem))
            .map(StemFile::path)
            .toList();
    return table.libraryOf(song).stemsOf(song).stream()
        .filter(it -> it.copy().origin() == Song.Origin.UPLOAD && paths.contains(it.copy().file()));
  }

  private static String describe(FileStems.Source source) {
    return source.description()
        + (source.isCutShort() ? " (it ends early, and the rest is estimated)" : "");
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
}
