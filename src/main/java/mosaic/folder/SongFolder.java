package mosaic.folder;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.audio.AudioFile;
import mosaic.audio.CueTrack;
import mosaic.io.BadInputException;
import mosaic.io.FileNames;
import org.jspecify.annotations.Nullable;

/** A folder of songs, which is only ever read. An album with a cue sheet is its tracks. */
public final class SongFolder {
  public static final String METADATA_SUFFIX = ".mosaic.json";

  private final Path root;
  private final FolderListing listing;
  private final List<Path> audioFiles = new ArrayList<>();
  private final Map<Path, CueTrack> tracks = new LinkedHashMap<>();
  private final Set<Path> albums = new LinkedHashSet<>();
  private final List<String> warnings = new ArrayList<>();
  private final Map<Path, String> names = new HashMap<>();
  private final Map<String, Path> byExactName = new HashMap<>();
  private final Map<String, List<Path>> byName = new HashMap<>();

  /** The audio files by their names without the extension. */
  private final Map<String, List<Path>> byBareName = new HashMap<>();

  private @Nullable StemIndex<Path> stemIndex;

  private SongFolder(Path root, int depth) {
    this.root = root;
    this.listing = FolderListing.of(root, depth);
    // Names that are text as they stand come first, so that no other takes theirs.
    Stream.concat(listing.audio().stream(), listing.metadata().stream())
        .sorted(Comparator.comparing(file -> !plainNameOf(file).equals(readableNameOf(file))))
        .forEach(file -> register(file, readableNameOf(file)));
    Map<Path, List<Path>> byFolder = listing.audio().stream().collect(groupingBy(this::folderOf));
    for (Path sheet : listing.cueSheets()) {
      divide(sheet, byFolder.getOrDefault(folderOf(sheet), List.of()));
    }
    audioFiles.addAll(listing.audio());
    audioFiles.addAll(tracks.keySet());
    audioFiles.sort(null);
    for (Path file : audioFiles) {
      byBareName.computeIfAbsent(bareKey(nameOf(file)), key -> new ArrayList<>()).add(file);
    }
  }

  /** Lists a folder and all inside it, passing over system folders, pictures and playlists. */
  public static SongFolder scan(Path root) {
    return new SongFolder(root, Integer.MAX_VALUE);
  }

  /** Lists just the folder that a file is in. */
  public static SongFolder around(Path file) {
    return new SongFolder(requireNonNull(CueTrack.fileOf(file).toAbsolutePath().getParent()), 1);
  }

  /** The songs and their stems, and the whole albums, which a recipe may name too. */
  public List<Path> audioFiles() {
    return Collections.unmodifiableList(audioFiles);
  }

  /** The audio files that are not stems. It reads only those whose names pair them up. */
  public List<Path> songs(SongReader reader) {
    return audioFiles.parallelStream()
        .filter(file -> !isReplacedByTracks(file) && !isStem(file, reader))
        .toList();
  }

  /** An album that has a metadata file of its own is a song as well. */
  public boolean isReplacedByTracks(Path file) {
    return albums.contains(file) && metadataBeside(file).isEmpty();
  }

  /** The tracks that an album's file, a cue sheet or a track's own path stands for. */
  public List<Path> tracksOf(Path file) {
    return tracks.values().stream()
        .filter(it -> List.of(it.album(), it.sheet(), it.path()).contains(listed(file)))
        .map(CueTrack::path)
        .toList();
  }

  public boolean isTrack(Path song) {
    return tracks.containsKey(song);
  }

  /** Changes when a song's files do. */
  public String stampOf(Path song) {
    return isTrack(song) ? requireNonNull(tracks.get(song)).stamp() : FileNames.stamp(song);
  }

  /** Whether a file is named like a stem of a song in this folder, and sounds like one. */
  boolean isStem(Path file, SongReader reader) {
    var matcher = new StemMatcher(reader);
    return stemIndex().songsOf(file).stream()
        .anyMatch(song -> matcher.confirms(song, asStem(file)));
  }

  /** The stems that this folder holds for one of its songs. */
  public FileStems stemsOf(AudioFile song, SongReader reader) {
    Path listed = listed(song.path());
    List<StemFile> candidates = stemIndex().stemsOf(listed).stream().map(this::asStem).toList();
    return new FileStems(reader, song, nameOf(listed), candidates);
  }

  public List<Path> metadataFiles() {
    return Collections.unmodifiableList(listing.metadata());
  }

  /** The files and sub-folders that could not be read. */
  public List<BadInputException> faults() {
    return Collections.unmodifiableList(listing.faults());
  }

  /** The cue sheets that could not be used, each with the reason. */
  public List<String> warnings() {
    return Collections.unmodifiableList(warnings);
  }

  /** A song's path from the root, with forward slashes. No two songs have the same. */
  public String nameOf(Path song) {
    String name = names.get(song);
    return name != null ? name : readableNameOf(song);
  }

  /**
   * The file that a recipe calls {@code name}: exactly, or else in another case or accent form. The
   * name is only compared with those that were listed, so it cannot lead out of the folder.
   */
  public Optional<Path> find(String name) {
    String wanted = name.replaceFirst("^(\\.[/\\\\])+", "");
    List<Path> alike = byName.getOrDefault(FileNames.comparable(wanted), List.of());
    return Stream.of(
            Stream.ofNullable(byExactName.get(wanted)),
            alike.stream().filter(file -> composed(nameOf(file)).equals(composed(wanted))),
            alike.stream())
        .flatMap(files -> files)
        .filter(file -> Collections.binarySearch(audioFiles, file) >= 0)
        .findFirst();
  }

  /** A name in another case or accent form counts only if it can mean no other song. */
  public Optional<Path> metadataBeside(Path song) {
    String name = nameOf(listed(song));
    String bare = bareName(name);
    List<String> rivals =
        byBareName.getOrDefault(bareKey(name), List.of()).stream()
            .map(this::nameOf)
            .filter(other -> !other.equals(name))
            .toList();
    boolean hasNamesake = rivals.stream().map(SongFolder::bareName).anyMatch(bare::equals);
    boolean hasTwin =
        rivals.stream().map(FileNames::comparable).anyMatch(FileNames.comparable(name)::equals);
    return metadataNamed(name, !hasTwin)
        .or(() -> hasNamesake ? Optional.empty() : metadataNamed(bare, rivals.isEmpty()));
  }

  private Optional<Path> metadataNamed(String song, boolean loosely) {
    String name = song + METADATA_SUFFIX;
    List<Path> alike = byName.getOrDefault(FileNames.comparable(name), List.of());
    return Optional.ofNullable(byExactName.get(name))
        .or(() -> alike.stream().filter(it -> loosely).findFirst());
  }

  /** Of several sheets for one album, such as copies in two encodings, the first is taken. */
  private void divide(Path sheet, List<Path> beside) {
    try {
      List<CueTrack> found =
          CueTrack.allIn(sheet, beside).stream()
              .filter(it -> !albums.contains(it.album()))
              .toList();
      for (CueTrack track : found) {
        String album = nameOf(track.album());
        albums.add(track.album());
        tracks.put(track.path(), track);
        register(track.path(), album.substring(0, album.lastIndexOf('/') + 1) + track.fileName());
      }
    } catch (BadInputException e) {
      warnings.add(sheet + " is not used: " + e.reason());
    }
  }

  private void register(Path file, String wanted) {
    String name = wanted;
    for (int number = 2; byExactName.putIfAbsent(name, file) != null; number++) {
      String bare = bareName(wanted);
      name = bare + " (" + number + ")" + wanted.substring(bare.length());
    }
    names.put(file, name);
    // A stored recipe may have the name as Java gives it, without the bytes that are not text.
    Stream.of(name, plainNameOf(file))
        .map(FileNames::comparable)
        .distinct()
        .forEach(key -> byName.computeIfAbsent(key, it -> new ArrayList<>()).add(file));
  }

  private String plainNameOf(Path file) {
    return root.relativize(file).toString().replace(File.separatorChar, '/');
  }

  private String readableNameOf(Path file) {
    Path relative = root.relativize(file);
    return IntStream.rangeClosed(1, relative.getNameCount())
        .mapToObj(count -> FileNames.nameOf(root.resolve(relative.subpath(0, count))))
        .collect(joining("/"));
  }

  /** The folder around a file is listed by absolute paths, however the file was named. */
  private Path listed(Path file) {
    return root.isAbsolute() ? file.toAbsolutePath() : file;
  }

  private Path folderOf(Path file) {
    return requireNonNullElse(file.getParent(), root);
  }

  private synchronized StemIndex<Path> stemIndex() {
    if (stemIndex == null) {
      stemIndex = new StemIndex<>(audioFiles, this::nameOf);
    }
    return stemIndex;
  }

  private StemFile asStem(Path file) {
    return StemFile.named(file, nameOf(file));
  }

  private static String composed(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }

  private static String bareName(String name) {
    return FileNames.extension(FileNames.lastPart(name)).isEmpty() ? name : FileNames.stem(name);
  }

  private static String bareKey(String name) {
    return FileNames.comparable(bareName(name));
  }
}
