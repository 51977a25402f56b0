package mosaic.folder;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mosaic.audio.AudioFile;
import mosaic.audio.Codecs;
import mosaic.io.BadInputException;
import mosaic.io.FileNames;
import mosaic.io.Progress;
import mosaic.io.SystemFailureException;
import mosaic.music.SongMetadata;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;

/** The songs of a folder, which are opened and fingerprinted only when they are asked for. */
public final class FolderSongs implements ListenerSongs {
  private final SongFolder folder;
  private final SongReader reader;
  private final Progress progress;
  private final Map<Path, Codecs.Examined> opened = new ConcurrentHashMap<>();
  private final Map<String, AudioFile> byHash = new HashMap<>();
  private final Map<Path, String> plainNames = new HashMap<>();
  private final Map<Path, BadInputException> faults = new ConcurrentSkipListMap<>();

  public FolderSongs(SongFolder folder, SongReader reader, Progress progress) {
    this.folder = folder;
    this.reader = reader;
    this.progress = progress;
  }

  @Override
  public Optional<AudioFile> named(SongRef song) {
    Optional<Path> named = Optional.ofNullable(song.file()).flatMap(folder::find);
    String hash = song.audioHash();
    if (hash == null) {
      return named.filter(file -> song.fingerprint().isEmpty()).map(this::open);
    }
    // Any file may be the one, under a new name; those whose names fit are tried first.
    return withHash(hash, named.stream().toList())
        .or(() -> Optional.ofNullable(byHash.get(hash)))
        .or(() -> withHash(hash, namedLike(song)))
        .or(() -> Optional.ofNullable(allByHash().get(hash)));
  }

  /** Stems come last, for a recipe that was made while one of them was a song. */
  @Override
  public List<Supplier<List<AudioFile>>> candidates(SongRef song) {
    return List.of(
        () -> fingerprinted(namedLike(song)), this::all, () -> fingerprinted(folder.audioFiles()));
  }

  /** Every song that can be read, with its fingerprint in the reader's index. */
  public List<AudioFile> all() {
    return fingerprinted(folder.songs(reader));
  }

  /** The unreadable files that have been skipped so far. */
  public Collection<BadInputException> faults() {
    return faults.values();
  }

  /** The recipe with the metadata, hash and tags of each song that it names only by a file. */
  public Recipe link(Recipe recipe) {
    var songs = new LinkedHashMap<>(recipe.songs());
    List<String> unpinned =
        recipe.usedSongs().entrySet().stream()
            .filter(song -> !song.getValue().isPinned())
            .map(Map.Entry::getKey)
            .toList();
    for (int i = 0; i < unpinned.size(); i++) {
      Progress step = progress.between((double) i / unpinned.size(), (i + 1.0) / unpinned.size());
      songs.computeIfPresent(
          unpinned.get(i),
          (name, song) -> named(song).map(file -> linked(song, file, step)).orElse(song));
    }
    return recipe.withSongs(songs);
  }

  private SongRef linked(SongRef song, AudioFile file, Progress step) {
    try {
      SongMetadata metadata = song.metadata();
      if (metadata == null) {
        var analysis = reader.describe(file, folder.metadataBeside(file.path()), step);
        if (!analysis.metadata().grid().hasPulse()) {
          throw new BadInputException(analysis.warning());
        }
        metadata = analysis.metadata();
      }
      return song.linkedTo(reader.reference(song.file(), file, metadata));
    } catch (BadInputException e) {
      throw e.in(file.path());
    }
  }

  private Optional<AudioFile> withHash(String hash, List<Path> files) {
    return read(files).stream().filter(file -> file.audioHash().equals(hash)).findFirst();
  }

  private Map<String, AudioFile> allByHash() {
    if (byHash.isEmpty()) {
      read(folder.audioFiles()).forEach(file -> byHash.putIfAbsent(file.audioHash(), file));
    }
    return byHash;
  }

  private List<AudioFile> read(List<Path> files) {
    return each(files, "Reading the library", file -> {});
  }

  private List<Path> namedLike(SongRef song) {
    String title = letters(song.title());
    boolean wantsStem = StemName.of(song.title() + ".wav").isPresent();
    return folder.audioFiles().stream()
        .filter(
            file ->
                !title.isEmpty()
                    && plainNames
                        .computeIfAbsent(file, key -> letters(folder.nameOf(key)))
                        .contains(title))
        .filter(file -> wantsStem || !folder.isStem(file, reader))
        .toList();
  }

  private List<AudioFile> fingerprinted(List<Path> files) {
    return each(files, "Fingerprinting the library", reader::addToIndex);
  }

  /** Opens files on every core, does something with each, and leaves out those that fail. */
  private List<AudioFile> each(List<Path> files, String stage, Consumer<AudioFile> work) {
    var done = new AtomicInteger();
    return files.parallelStream()
        .filter(file -> !faults.containsKey(file))
        .flatMap(
            file -> {
              try {
                progress.report(stage, (double) done.getAndIncrement() / files.size());
                AudioFile song = open(file);
                work.accept(song);
                return Stream.of(song);
              } catch (SystemFailureException e) {
                throw e;
              } catch (BadInputException e) {
                faults.put(file, e.reason().startsWith(file.toString()) ? e : e.in(file));
                return Stream.empty();
              }
            })
        .toList();
  }

  private AudioFile open(Path file) {
    try {
      return opened.computeIfAbsent(file, reader::openKnown).file();
    } catch (BadInputException e) {
      throw e.in(file);
    }
  }

  private static String letters(String text) {
    return FileNames.comparable(text).replaceAll("[^\\p{L}\\p{N}]", "");
  }
}
