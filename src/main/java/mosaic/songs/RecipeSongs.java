package mosaic.songs;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import mosaic.audio.AudioFile;
import mosaic.engine.Playable;
import mosaic.files.BadInputException;
import mosaic.files.FileNames;
import mosaic.files.Progress;
import mosaic.music.SongMetadata;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;

/** Finds a recipe's songs in a folder, and makes them ready to play. */
public final class RecipeSongs {
  private final SongFolder library;
  private final SongReader reader;
  private final Map<Path, Optional<AudioFile>> opened = new HashMap<>();

  public RecipeSongs(SongFolder library, SongReader reader) {
    this.library = library;
    this.reader = reader;
  }

  /**
   * The songs that the recipe's blocks play, by their short names.
   *
   * @throws MissingSongsException before any is decoded, if some are not there
   */
  public Map<String, Playable> load(Recipe recipe, Progress progress) {
    var files = new LinkedHashMap<String, AudioFile>();
    var missing = new ArrayList<SongRef>();
    recipe
        .usedSongs()
        .forEach(
            (name, song) ->
                find(song).ifPresentOrElse(f -> files.put(name, f), () -> missing.add(song)));
    if (!missing.isEmpty()) {
      throw new MissingSongsException(missing);
    }
    var songs = new HashMap<String, Playable>();
    files.forEach(
        (name, file) -> {
          double done = songs.size();
          Progress step = progress.between(done / files.size(), (done + 1) / files.size());
          songs.put(name, load(requireNonNull(recipe.songs().get(name)), file, step));
        });
    return songs;
  }

  private Playable load(SongRef song, AudioFile file, Progress progress) {
    try {
      SongMetadata metadata = song.metadata();
      if (metadata == null) {
        var analysis = reader.describe(file, library.metadataBeside(file.path()), progress);
        if (!analysis.metadata().grid().hasPulse()) {
          throw new BadInputException(analysis.warning());
        }
        metadata = analysis.metadata();
      }
      return new Playable(reader.sound(file), metadata);
    } catch (BadInputException e) {
      throw e.in(file.path());
    }
  }

  private Optional<AudioFile> find(SongRef song) {
    Optional<Path> named = Optional.ofNullable(song.file()).flatMap(library::find);
    if (song.audioHash() == null) {
      return named.map(this::open);
    }
    // Any file may be the one, under a new name; those whose names fit are tried first.
    String title = letters(song.title());
    Comparator<Path> likeliest =
        Comparator.comparing(f -> !letters(library.nameOf(f)).contains(title));
    return Stream.concat(named.stream(), library.songs().stream().sorted(likeliest))
        .flatMap(file -> opened.computeIfAbsent(file, this::tryToOpen).stream())
        .filter(file -> file.audioHash().equals(song.audioHash()))
        .findFirst();
  }

  private AudioFile open(Path file) {
    try {
      return reader.open(file, String.valueOf(file.getFileName()));
    } catch (BadInputException e) {
      throw e.in(file);
    }
  }

  private Optional<AudioFile> tryToOpen(Path file) {
    try {
      return Optional.of(open(file));
    } catch (BadInputException e) {
      return Optional.empty(); // A broken file is not the song that is wanted.
    }
  }

  private static String letters(String text) {
    return FileNames.comparable(text).replaceAll("[^\\p{L}\\p{N}]", "");
  }
}
