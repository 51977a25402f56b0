package mosaic.service.library;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import mosaic.audio.AudioFile;
import mosaic.audio.Pcm;
import mosaic.engine.mix.Mix;
import mosaic.folder.BlockFinder;
import mosaic.folder.BlockSources;
import mosaic.folder.RecipePacker;
import mosaic.folder.SongReader;
import mosaic.io.BadInputException;
import mosaic.music.SongMetadata;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.service.account.Account;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.NotFoundException;
import org.springframework.stereotype.Service;

/** A user's songs: finding them, looking after them, and getting at their music. */
@Service
public class Library {
  private static final int MAPPED_SONGS = 64;

  private final SongFinder finder;
  private final SongStore store;
  private final SongMetadataStore music;
  private final BlockFinder blocks;
  private final SongReader reader;
  private final StemStore stems;
  private final ChangeNotifier changes;
  private final Cache<String, Pcm> sounds = Caffeine.newBuilder().maximumSize(MAPPED_SONGS).build();

  Library(
      SongFinder finder,
      SongStore store,
      SongMetadataStore music,
      SongReader reader,
      StemStore stems,
      ChangeNotifier changes) {
    this.stems = stems;
    this.finder = finder;
    this.store = store;
    this.music = music;
    this.blocks = new BlockFinder(reader);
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

  /** The metadata of a song that this service has given out, on its own file's time line. */
  public SongMetadata metadataOf(Song song) {
    if (!song.isPlayable()) {
      throw new BadInputException(song.title() + " cannot be played yet");
    }
    return music.of(song).named(song.title(), song.artist());
  }

  /** A playable song as a recipe names it: by its sound, with its metadata as that is now. */
  public SongRef refTo(Song song) {
    SongMetadata metadata = metadataOf(song);
    AudioFile file = song.audioFile();
    return SongRef.pinned(file.audioHash(), metadata).withFingerprint(reader.fingerprint(file));
  }

  /** The user's playable song that is the very file which a recipe names, by hash or by name. */
  public Optional<Song> copyOf(Account user, SongRef song) {
    return new OwnSongs(user.id(), finder, reader).copyOf(song);
  }

  /** One of the user's playable songs that is a copy of a recording. */
  public Optional<Song> copyOfRecording(Account user, UUID recording) {
    return finder.byRecording(recording).stream()
        .filter(song -> song.copy().owner().equals(user.id()) && song.isPlayable())
        .flatMap(song -> finder.bySound(user.id(), song.audioFile().audioHash()).stream())
        .filter(Song::isPlayable)
        .findFirst();
  }

  /** The user's song that has the sound of a file. */
  public Optional<Song> songOf(Account user, AudioFile file) {
    return finder.bySound(user.id(), file.audioHash()).stream()
        .filter(Song::isPlayable)
        .findFirst();
  }

  /** Where each block of a recipe is in the user's own songs. */
  public BlockSources sources(Account user, Recipe recipe) {
    return blocks.find(recipe, new OwnSongs(user.id(), finder, reader));
  }

  /** The sound of a recipe, from the user's own songs alone. What they lack is silent. */
  public Mix mix(Account user, Recipe recipe) {
    return sources(user, recipe).mix(file -> stems.soundOf(user.id(), file, soundOf(file)));
  }

  /** A recipe as it is shared. */
  public Recipe pack(Account user, Recipe recipe) {
    return new RecipePacker(reader).pack(sources(user, recipe));
  }

  /** The sound of a playable song that this service has given out. */
  public Pcm soundOf(Song song) {
    return soundOf(song.audioFile());
  }

  private Pcm soundOf(AudioFile file) {
    try {
      return sounds.get(file.audioHash(), hash -> reader.sound(file));
    } catch (BadInputException e) {
      throw e.in(file.title());
    }
  }
}
