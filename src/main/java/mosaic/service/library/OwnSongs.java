package mosaic.service.library;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import mosaic.audio.AudioFile;
import mosaic.folder.ListenerSongs;
import mosaic.folder.SongReader;
import mosaic.io.FileNames;
import mosaic.recipe.SongRef;
import org.jspecify.annotations.Nullable;

/** One user's playable songs, for the length of one search. Nobody else's can come out of it. */
final class OwnSongs implements ListenerSongs {
  private final UUID owner;
  private final SongFinder finder;
  private final SongReader reader;
  private @Nullable List<AudioFile> all;

  OwnSongs(UUID owner, SongFinder finder, SongReader reader) {
    this.owner = owner;
    this.finder = finder;
    this.reader = reader;
  }

  @Override
  public Optional<AudioFile> named(SongRef song) {
    return copyOf(song).map(Song::audioFile);
  }

  @Override
  public List<Supplier<List<AudioFile>>> candidates(SongRef song) {
    return List.of(this::fingerprinted);
  }

  /** The very file that a recipe names: by its hash or, with nothing better to go by, its name. */
  Optional<Song> copyOf(SongRef song) {
    if (song.audioHash() != null) {
      return finder.bySound(owner, song.audioHash()).stream().filter(Song::isPlayable).findFirst();
    }
    if (song.file() == null || !song.fingerprint().isEmpty()) {
      return Optional.empty();
    }
    String path = FileNames.comparable(song.file());
    String name = FileNames.lastPart(path);
    // An upload has lost its folders, so a name alone will do where no whole path fits.
    return finder
        .search(owner, SongQuery.newestFirst(name, SongQuery.Scope.USABLE), 0, Integer.MAX_VALUE)
        .stream()
        .filter(Song::isPlayable)
        .filter(copy -> FileNames.lastPart(FileNames.comparable(copy.copy().name())).equals(name))
        .min(Comparator.comparing(copy -> !FileNames.comparable(copy.copy().name()).equals(path)));
  }

  List<AudioFile> fingerprinted() {
    if (all == null) {
      all =
          finder.playableFiles(owner).stream()
              .filter(file -> reader.index().contains(file.audioHash()))
              .toList();
    }
    return all;
  }
}
