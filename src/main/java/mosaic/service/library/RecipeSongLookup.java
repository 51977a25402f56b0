package mosaic.service.library;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import mosaic.audio.AudioFile;
import mosaic.folder.ListenerSongs;
import mosaic.folder.SongReader;
import mosaic.io.FileNames;
import mosaic.recipe.SongRef;
import org.jspecify.annotations.Nullable;

/** Finds a recipe's songs among one user's playable songs. Make a new one for each recipe. */
final class RecipeSongLookup implements ListenerSongs {
  private final OwnSongs songs;
  private final SongReader reader;
  private @Nullable List<AudioFile> all;

  RecipeSongLookup(OwnSongs songs, SongReader reader) {
    this.songs = songs;
    this.reader = reader;
  }

  @Override
  public Optional<AudioFile> named(SongRef song) {
    return copyOf(song).map(Song::audioFile);
  }

  @Override
  public List<Supplier<List<AudioFile>>> candidates(SongRef song) {
    return List.of(this::fingerprinted, () -> indexed(songs.playableStems()));
  }

  /** Finds the exact file by its hash or, if the recipe has no hash or fingerprint, by name. */
  Optional<Song> copyOf(SongRef song) {
    if (song.audioHash() != null) {
      return songs.playableBySound(song.audioHash()).stream().findFirst();
    }
    if (song.file() == null || !song.fingerprint().isEmpty()) {
      return Optional.empty();
    }
    String path = FileNames.comparable(song.file());
    String name = FileNames.lastPart(path);
    // Uploads have no folder path, so the file name alone matches if no full path does.
    return songs.playableWithText(name).stream()
        .filter(copy -> FileNames.lastPart(FileNames.comparable(copy.copy().name())).equals(name))
        .min(Comparator.comparing(copy -> !FileNames.comparable(copy.copy().name()).equals(path)));
  }

  private List<AudioFile> fingerprinted() {
    if (all == null) {
      all = indexed(songs.playableFiles());
    }
    return all;
  }

  private List<AudioFile> indexed(List<AudioFile> files) {
    return files.stream().filter(file -> reader.index().contains(file.audioHash())).toList();
  }
}
