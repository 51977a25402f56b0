package mosaic.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import mosaic.audio.CueTrack;
import mosaic.folder.SongFolder;
import mosaic.io.BadInputException;
import mosaic.io.FileNames;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names a folder of songs. */
final class LibraryOption {
  @Option(
      names = "--library",
      required = true,
      paramLabel = "DIR",
      description = "The folder that holds the songs. It is never written to.")
  Path folder;

  private @Nullable SongFolder scanned;

  SongFolder scan(Console console) {
    if (scanned == null) {
      scanned = SongFolder.scan(folder);
      scanned.warnings().forEach(console::warn);
    }
    return scanned;
  }

  /** A song's name in the library, given that or any path to it; null for null. */
  @Nullable String keyOf(@Nullable String name, SongFolder songs) {
    if (name == null) {
      return null;
    }
    Path song =
        find(name, songs)
            .orElseThrow(() -> new BadInputException("it is not in the library").in(name));
    return songs.nameOf(requireSong(song, songs));
  }

  /** As {@link #keyOf}, for a song that need not be in the library. A path that exists is taken. */
  Path fileOf(String name, SongFolder songs) {
    Path path = Path.of(name);
    Path song = Files.exists(CueTrack.fileOf(path)) ? path : find(name, songs).orElse(path);
    if (Files.isRegularFile(song)) {
      requireSong(song.toAbsolutePath(), SongFolder.around(song));
    }
    return song;
  }

  private Optional<Path> find(String name, SongFolder songs) {
    Path path = Path.of(name);
    Path file = CueTrack.fileOf(path);
    return songs
        .find(name)
        .or(() -> insideFolder(path).flatMap(songs::find))
        .or(
            () ->
                songs.audioFiles().stream()
                    .filter(it -> file.equals(path) != songs.isTrack(it))
                    .filter(it -> !songs.isTrack(it) || it.endsWith(FileNames.nameOf(path)))
                    .filter(it -> isSameFile(CueTrack.fileOf(it), file))
                    .findFirst());
  }

  /** Windows has no relative path from one drive to another. */
  private Optional<String> insideFolder(Path path) {
    return Optional.of(absolute(path))
        .filter(file -> file.startsWith(absolute(folder)))
        .map(file -> absolute(folder).relativize(file).toString());
  }

  private static Path requireSong(Path file, SongFolder songs) {
    if (songs.isReplacedByTracks(file)) {
      throw new BadInputException(
              "it is an album; name one of its tracks, such as \"%s\""
                  .formatted(songs.nameOf(songs.tracksOf(file).get(0))))
          .in(file);
    }
    return file;
  }

  private static Path absolute(Path file) {
    return file.toAbsolutePath().normalize();
  }

  private static boolean isSameFile(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException e) {
      return false;
    }
  }
}
