package mosaic.folder;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mosaic.audio.AudioFile;
import mosaic.io.BadInputException;
import mosaic.io.FileNames;
import org.jspecify.annotations.Nullable;

/** A folder of songs, which is only ever read. */
public final class SongFolder {
  private static final Set<String> AUDIO_EXTENSIONS =
      Set.of(
          "mp3 mp2 m4a m4b m4p mp4 aac alac flac wav wave w64 aif aiff aifc caf ogg oga opus mka webm"
              .split(" "));
  public static final String METADATA_SUFFIX = ".mosaic.json";

  private final Path root;
  private final List<Path> audioFiles = new ArrayList<>();
  private final Map<String, List<Path>> byName = new HashMap<>();
  private final List<BadInputException> faults = new ArrayList<>();
  private final Map<String, Path> metadataFiles = new HashMap<>();

  /** The audio files by their paths without the extension. */
  private final Map<String, List<Path>> byBareName = new HashMap<>();

  private @Nullable StemIndex<Path> stemIndex;

  private SongFolder(Path root) {
    this.root = root;
  }

  /** Lists a folder and all inside it, passing over hidden files, pictures and playlists. */
  public static SongFolder scan(Path root) {
    return scan(root, Integer.MAX_VALUE);
  }

  /** Lists just the folder that a file is in. */
  public static SongFolder around(Path file) {
    return scan(requireNonNull(file.toAbsolutePath().getParent()), 1);
  }

  /** Judges by the name only; the decoder checks the content. */
  private static boolean looksLikeSong(String name) {
    return !name.startsWith("._") && AUDIO_EXTENSIONS.contains(FileNames.extension(name));
  }

  /** The songs and their stems. */
  public List<Path> audioFiles() {
    return Collections.unmodifiableList(audioFiles);
  }

  /** The audio files that are not stems. It reads only those whose names pair them up. */
  public List<Path> songs(SongReader reader) {
    return audioFiles.parallelStream().filter(file -> !isStem(file, reader)).toList();
  }

  /** Whether a file is named like a stem of a song in this folder, and sounds like one. */
  boolean isStem(Path file, SongReader reader) {
    var matcher = new StemMatcher(reader);
    return stemIndex().songsOf(file).stream()
        .anyMatch(song -> matcher.confirms(song, asStem(file)));
  }

  /** The stems that this folder holds for one of its songs. */
  public FileStems stemsOf(AudioFile song, SongReader reader) {
    // The folder around a file is listed by absolute paths, however the file was named.
    Path listed = root.isAbsolute() ? song.path().toAbsolutePath() : song.path();
    List<StemFile> candidates = stemIndex().stemsOf(listed).stream().map(this::asStem).toList();
    return new FileStems(reader, song, nameOf(listed), candidates);
  }

  public List<Path> metadataFiles() {
    return metadataFiles.values().stream().sorted().toList();
  }

  /** The files and sub-folders that could not be read. */
  public List<BadInputException> faults() {
    return Collections.unmodifiableList(faults);
  }

  /** A song's path from the root, with forward slashes. */
  public String nameOf(Path song) {
    return root.relativize(song).toString().replace(File.separatorChar, '/');
  }

  /**
   * The file that a recipe calls {@code name}: exactly, or else in another case or accent form. The
   * name is only compared with those that were listed, so it cannot lead out of the folder.
   */
  public Optional<Path> find(String name) {
    String wanted = FileNames.comparable(name).replaceFirst("^(\\./)+", "");
    List<Path> alike = byName.getOrDefault(wanted, List.of());
    return alike.stream()
        .filter(song -> nameOf(song).equals(name))
        .findAny()
        .or(() -> alike.stream().findFirst());
  }

  public Optional<Path> metadataBeside(Path song) {
    Path full = metadataFiles.get(key(song) + METADATA_SUFFIX);
    return Optional.ofNullable(
        full != null || hasNamesake(song)
            ? full
            : metadataFiles.get(bareKey(song) + METADATA_SUFFIX));
  }

  private static SongFolder scan(Path root, int depth) {
    if (!Files.isDirectory(root)) {
      throw new BadInputException("there is no such folder").in(root);
    }
    var folder = new SongFolder(root);
    try {
      Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), depth, folder.new Visitor());
    } catch (IOException e) {
      throw BadInputException.of(root, e);
    }
    folder.buildIndexes();
    return folder;
  }

  private void buildIndexes() {
    audioFiles.sort(null);
    for (Path file : audioFiles) {
      byName
          .computeIfAbsent(FileNames.comparable(nameOf(file)), key -> new ArrayList<>())
          .add(file);
      byBareName.computeIfAbsent(bareKey(file), key -> new ArrayList<>()).add(file);
    }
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

  private boolean hasNamesake(Path song) {
    return byBareName.getOrDefault(bareKey(song), List.of()).size() > 1;
  }

  private static String key(Path file) {
    return FileNames.comparable(file.toAbsolutePath().normalize().toString());
  }

  private static String bareKey(Path song) {
    boolean hasExtension = !FileNames.extension(String.valueOf(song.getFileName())).isEmpty();
    return hasExtension ? FileNames.stem(key(song)) : key(song);
  }

  private final class Visitor extends SimpleFileVisitor<Path> {
    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
      // One dot hides a folder; more begin a title, as in "...And More".
      boolean hidden = String.valueOf(folder.getFileName()).matches("\\.[^.].*|__MACOSX");
      return hidden && !folder.equals(root)
          ? FileVisitResult.SKIP_SUBTREE
          : FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      String name = String.valueOf(file.getFileName());
      if (attributes.isRegularFile() && looksLikeSong(name)) {
        audioFiles.add(file);
      } else if (attributes.isRegularFile() && key(file).endsWith(METADATA_SUFFIX)) {
        metadataFiles.put(key(file), file);
      }
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException cause) {
      if (!(cause instanceof FileSystemLoopException)) {
        faults.add(BadInputException.of(file, cause));
      }
      return FileVisitResult.CONTINUE;
    }
  }
}
