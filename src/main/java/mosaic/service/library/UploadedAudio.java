package mosaic.service.library;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import mosaic.audio.AudioFile;
import mosaic.folder.SongReader;
import mosaic.folder.StemCache;
import mosaic.io.FileNames;
import mosaic.io.UniqueNames;
import mosaic.service.account.Account;
import org.springframework.stereotype.Service;

/** The audio that a user has sent to the server: songs, also removed ones, and stems. */
@Service
public class UploadedAudio {
  private final AllSongs allSongs;
  private final SongTable table;
  private final StemStore stems;
  private final SongReader reader;
  private final StemCache separated;

  UploadedAudio(
      AllSongs allSongs, SongTable table, StemStore stems, SongReader reader, StemCache separated) {
    this.separated = separated;
    this.allSongs = allSongs;
    this.table = table;
    this.stems = stems;
    this.reader = reader;
  }

  /** Writes each file as it came, into a folder of a zip file. */
  public void exportAll(Account user, ZipOutputStream zip) throws IOException {
    var names = new UniqueNames();
    zip.setLevel(Deflater.NO_COMPRESSION);
    for (Song song : songsOf(user)) {
      for (AudioFile file : filesOf(song)) {
        String name = FileNames.lastPart(file.title());
        String stem = FileNames.stem(name);
        String suffix = stem.equals(name) ? "" : "." + FileNames.safe(FileNames.extension(name));
        zip.putNextEntry(new ZipEntry("songs/" + names.of(stem, suffix)));
        Files.copy(file.path(), zip);
      }
    }
  }

  /** Permanently deletes the user's songs, their files, decoded audio and separated stems. */
  public void discardAll(Account user) {
    for (Song song : songsOf(user)) {
      List<AudioFile> files = filesOf(song);
      files.forEach(file -> file.path().toFile().delete());
      if (song.copy().origin() == Song.Origin.UPLOAD) {
        song.copy().metadataFile().ifPresent(file -> file.toFile().delete());
      }
      table.delete(song);
      files.stream()
          .map(AudioFile::audioHash)
          .filter(hash -> allSongs.anyWithSound(hash).isEmpty())
          .forEach(reader::forgetSound);
    }
    separated.forget(user.id().toString());
  }

  private List<Song> songsOf(Account user) {
    return Stream.of(Song.Origin.values())
        .flatMap(origin -> table.ownedBy(user).byOrigin(origin).stream())
        .toList();
  }

  /** The song's uploaded files. Each one's title is its original file name. */
  private List<AudioFile> filesOf(Song song) {
    var files = new ArrayList<>(stems.uploadsOf(song));
    Song.Copy copy = song.copy();
    if (copy.origin() == Song.Origin.UPLOAD) {
      files.add(new AudioFile(copy.file(), song.audioFile().audioHash(), copy.name(), ""));
    }
    return files;
  }
}
