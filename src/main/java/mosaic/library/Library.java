package mosaic.library;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import mosaic.account.Account;
import mosaic.audio.Pcm;
import mosaic.catalog.Catalog;
import mosaic.files.BadInputException;
import mosaic.files.FileNames;
import mosaic.hosting.Changes;
import mosaic.hosting.NotFoundException;
import mosaic.music.SongMetadata;
import mosaic.recipe.SongRef;
import mosaic.songs.SongReader;
import org.springframework.stereotype.Service;

/** A user's songs: finding them, looking after them, and getting at their music. */
@Service
public class Library {
  private static final int MAPPED_SONGS = 64;

  private final SongFinder finder;
  private final SongStore store;
  private final Catalog catalog;
  private final SongReader reader;
  private final Changes changes;
  private final Cache<String, Pcm> sounds = Caffeine.newBuilder().maximumSize(MAPPED_SONGS).build();

  Library(SongFinder finder, SongStore store, Catalog catalog, SongReader reader, Changes changes) {
    this.finder = finder;
    this.store = store;
    this.catalog = catalog;
    this.reader = reader;
    this.changes = changes;
  }

  public List<Song> search(Account user, SongQuery query, int offset, int limit) {
    return finder.search(user.id(), query, offset, limit);
  }

  public int count(Account user, SongQuery query) {
    return finder.count(user.id(), query);
  }

  public Song get(Account user, UUID id) {
    return finder
        .byId(id)
        .filter(song -> song.copy().owner().equals(user.id()))
        .orElseThrow(() -> new NotFoundException("song"));
  }

  public void rename(Account user, UUID id, String title, String artist) {
    if (title.isBlank()) {
      throw new BadInputException("a song needs a title");
    }
    store.name(get(user, id), title.strip(), artist.strip(), true);
    changes.announce(user.id());
  }

  /** Takes a song out of the library, or puts it back. A music folder's file is left alone. */
  public void setRemoved(Account user, UUID id, boolean removed) {
    store.setRemoved(get(user, id).id(), removed);
    changes.announce(user.id());
  }

  /** A playable song as a recipe names it: by its sound, with its metadata as that is now. */
  public SongRef refTo(Song song) {
    if (!song.isPlayable() || song.music() == null) {
      throw new BadInputException(song.title() + " cannot be played yet");
    }
    SongMetadata metadata = catalog.metadataOf(song.music().recording());
    return SongRef.pinned(
        song.audioFile().audioHash(), metadata.named(song.title(), song.artist()));
  }

  /** The user's own playable copy of a recipe's song: by its sound, or failing that its name. */
  public Optional<Song> copyOf(Account user, SongRef song) {
    if (song.audioHash() != null) {
      return finder.bySound(user.id(), song.audioHash()).stream()
          .filter(Song::isPlayable)
          .findFirst();
    }
    String path = FileNames.comparable(requireNonNull(song.file()));
    String name = FileNames.lastPart(path);
    // An upload has lost its folders, so a name alone will do where no whole path fits.
    return search(user, SongQuery.newestFirst(name, SongQuery.Scope.USABLE), 0, Integer.MAX_VALUE)
        .stream()
        .filter(Song::isPlayable)
        .filter(copy -> FileNames.lastPart(FileNames.comparable(copy.copy().name())).equals(name))
        .min(Comparator.comparing(copy -> !FileNames.comparable(copy.copy().name()).equals(path)));
  }

  /** The sound of a playable song that this service has given out. */
  public Pcm soundOf(Song song) {
    try {
      return sounds.get(song.audioFile().audioHash(), hash -> reader.sound(song.audioFile()));
    } catch (BadInputException e) {
      throw e.in(song.title());
    }
  }
}
