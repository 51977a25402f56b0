package mosaic.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import mosaic.audio.AudioFile;
import mosaic.audio.CueTrack;
import mosaic.folder.SongFolder;
import mosaic.folder.SongReader;
import mosaic.io.BadInputException;
import mosaic.io.FileNames;

/**
 * A song given on the command line, directly or through a folder.
 *
 * @param subFolder its parent's path, relative to that folder
 * @param metadata the metadata file beside it
 * @param folder where its stems are looked for
 */
record NamedSong(Path file, Path subFolder, Optional<Path> metadata, SongFolder folder) {
  /** Expands the inputs to distinct songs, and reports those that are not songs. */
  static List<NamedSong> allIn(List<Path> inputs, SongReader reader, Console console) {
    var songs = new LinkedHashMap<Path, NamedSong>();
    var neighbours = new HashMap<Path, SongFolder>();
    Consumer<NamedSong> add =
        song -> songs.putIfAbsent(song.file.toAbsolutePath().normalize(), song);
    for (Path input : inputs) {
      if (Files.isDirectory(input)) {
        inFolder(input, reader, console).forEach(add);
      } else if (Files.isRegularFile(CueTrack.fileOf(input))) {
        SongFolder around =
            neighbours.computeIfAbsent(
                CueTrack.fileOf(input).toAbsolutePath().getParent(),
                key -> SongFolder.around(input));
        for (Path file : songsIn(input, around, console)) {
          add.accept(new NamedSong(file, Path.of(""), around.metadataBeside(file), around));
        }
      } else {
        console.fail(new BadInputException("there is no such file or folder").in(input));
      }
    }
    return List.copyOf(songs.values());
  }

  /**
   * The songs by where their results go, without a suffix: NAME in {@code out}, or NAME.ext where
   * two songs share a NAME. A song whose place is taken is reported.
   */
  static Map<Path, NamedSong> byTarget(
      List<Path> inputs, Path out, SongReader reader, Console console) {
    List<NamedSong> songs = allIn(inputs, reader, console);
    Function<NamedSong, String> usualName =
        song ->
            FileNames.comparable(
                song.subFolder + "/" + FileNames.nameOf(song.targetIn(out, false)));
    Map<String, Long> perName = songs.stream().collect(groupingBy(usualName, counting()));
    var byTarget = new LinkedHashMap<Path, NamedSong>();
    for (NamedSong song : songs) {
      Path target = song.targetIn(out, perName.getOrDefault(usualName.apply(song), 0L) > 1);
      NamedSong rival = byTarget.putIfAbsent(target, song);
      if (rival != null) {
        String reason = "its result would overwrite that of %s; write them into different folders";
        console.fail(new BadInputException(reason.formatted(rival.file)).in(song.file));
      }
    }
    return byTarget;
  }

  private Path targetIn(Path out, boolean hasNamesake) {
    Path name =
        folder.isTrack(file)
            ? Path.of(FileNames.lastPart(folder.nameOf(file)))
            : requireNonNull(file.getFileName());
    Path target = out.resolve(subFolder).resolve(name);
    return hasNamesake ? target : FileNames.withoutExtension(target);
  }

  /** A file itself, or the tracks that it stands for. */
  private static List<Path> songsIn(Path file, SongFolder around, Console console) {
    var songs = new ArrayList<>(around.tracksOf(file));
    boolean isSheet = CueTrack.isSheet(file.toString());
    if (songs.isEmpty()) {
      String bare = FileNames.stem(file.toAbsolutePath().toString());
      around.warnings().stream().filter(it -> it.startsWith(bare + ".")).forEach(console::warn);
    }
    if (isSheet && songs.isEmpty()) {
      console.fail(new BadInputException("it divides no file into tracks").in(file));
    } else if (songs.isEmpty()
        || (Files.isRegularFile(file)
            && !isSheet
            && !around.isReplacedByTracks(file.toAbsolutePath()))) {
      songs.add(file);
    }
    return songs;
  }

  AudioFile open(SongReader reader) {
    return reader.open(file, FileNames.nameOf(file));
  }

  private static Stream<NamedSong> inFolder(Path top, SongReader reader, Console console) {
    SongFolder folder = SongFolder.scan(top);
    folder.faults().forEach(console::fail);
    folder.warnings().forEach(console::warn);
    if (folder.audioFiles().isEmpty()) {
      console.fail(new BadInputException("there are no songs in this folder").in(top));
    }
    return folder.songs(reader).stream()
        .map(
            song ->
                new NamedSong(
                    song,
                    top.relativize(requireNonNullElse(CueTrack.fileOf(song).getParent(), top)),
                    folder.metadataBeside(song),
                    folder));
  }
}
