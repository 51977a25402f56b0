package mosaic.service.library;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import mosaic.audio.AudioFile;
import mosaic.audio.Pcm;
import mosaic.engine.mix.SongAudio;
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
import org.springframework.stereotype.Service;

/**
 * A user's songs, with their metadata and audio. Each method takes either the user, and then reads
 * only through their {@link OwnSongs}, or a {@link Song} that was found that way.
 */
@Service
public class Library {
  private static final int MAPPED_SONGS = 64;

  private final SongTable table;
  private final SongMetadataStore metadataStore;
  private final BlockFinder blocks;
  private final SongReader reader;
  private final StemStore stems;
  private final ChangeNotifier changes;
  private final Cache<String, Pcm> sounds = Caffeine.newBuilder().maximumSize(MAPPED_SONGS).build();

  Library(
      SongTable table,
      SongMetadataStore metadataStore,
      SongReader reader,
      StemStore stems,
      ChangeNotifier changes) {
    this.stems = stems;
    this.table = table;
    this.metadataStore = metadataStore;
    this.blocks = new BlockFinder(reader);
    this.reader = reader;
    this.changes = changes;
  }

  public List<Song> search(Account user, SongQuery query, int offset, int limit) {
    return table.ownedBy(user).search(query, offset, limit);
  }

  public int count(Account user, SongQuery query) {
    return table.ownedBy(user).count(query);
  }

  public int countPlayable(Account user) {
    return table.ownedBy(user).countPlayable();
  }

  /** A song that has been removed is not found. */
  public Song get(Account user, UUID id) {
    return table.ownedBy(user).getPresent(id);
  }

  /** For the list of removed songs, and for work that began before a removal, such as a DJ set. */
  public Song getEvenIfRemoved(Account user, UUID id) {
    return table.ownedBy(user).get(id);
  }

  public void rename(Account user, UUID id, String title, String artist) {
    if (title.isBlank()) {
      throw new BadInputException("a song needs a title");
    }
    table.rename(get(user, id), title.strip(), artist.strip(), true);
    changes.announce(user.id());
  }

  /** Takes a song out of the library, or puts it back. A music folder's file is left alone. */
  public void setRemoved(Account user, UUID id, boolean removed) {
    table.setRemoved(removed ? get(user, id) : getEvenIfRemoved(user, id), removed);
    changes.announce(user.id());
  }

  /** A song's metadata, on its own file's time line. */
  public SongMetadata metadataOf(Song song) {
    return metadataStore.of(song.requirePlayable()).named(song.title(), song.artist());
  }

  /** A recipe's reference to a playable song: its audio hash, fingerprint and current metadata. */
  public SongRef refTo(Song song) {
    SongMetadata metadata = metadataOf(song);
    AudioFile file = song.audioFile();
    return SongRef.pinned(file.audioHash(), metadata).withFingerprint(reader.fingerprint(file));
  }

  /** The rate of the song's own file, in hertz. */
  public int sampleRateOf(Song song) {
    return reader.sampleRateOf(song.requirePlayable().audioFile());
  }

  /** The user's playable song with exactly the file that a recipe names, by hash or by name. */
  public Optional<Song> copyOf(Account user, SongRef song) {
    return new RecipeSongLookup(table.ownedBy(user), reader).copyOf(song);
  }

  /** One of the user's playable songs that is a copy of a recording. */
  public Optional<Song> copyOfRecording(Account user, UUID recording) {
    return table.ownedBy(user).playableCopiesOf(recording).stream().findFirst();
  }

  /** The user's song that has the sound of a file. */
  public Optional<Song> songOf(Account user, AudioFile file) {
    return table.ownedBy(user).playableBySound(file.audioHash()).stream().findFirst();
  }

  /**
   * The same blocks, to be drawn. A song that was pinned before its singing was known has the
   * singing of the user's copy, if that is the same audio and so has the same time line.
   */
  public BlockSources withKnownSinging(Account user, BlockSources sources) {
    var songs = new LinkedHashMap<>(sources.recipe().songs());
    songs.replaceAll((name, song) -> withKnownSinging(user, song));
    return songs.equals(sources.recipe().songs())
        ? sources
        : new BlockSources(sources.recipe().withSongs(songs), sources.byBlockId());
  }

  private SongRef withKnownSinging(Account user, SongRef song) {
    SongMetadata pinned = song.metadata();
    String audioHash = song.audioHash();
    if (pinned == null || pinned.singing() != null || audioHash == null) {
      return song;
    }
    return table.ownedBy(user).playableBySound(audioHash).stream()
        .findFirst()
        .map(copy -> song.withMetadata(pinned.withSinging(metadataOf(copy).singing())))
        .orElse(song);
  }

  /** Locates each block of a recipe in the user's own songs. */
  public BlockSources sources(Account user, Recipe recipe) {
    return blocks.find(recipe, new RecipeSongLookup(table.ownedBy(user), reader));
  }

  /** The sound of a file that {@link #sources} found for the user, with their own stem files. */
  public SongAudio audioOf(Account user, AudioFile file) {
    return stems.soundOf(table.ownedBy(user), file, soundOf(file));
  }

  /** Packs a recipe for sharing, with fingerprints in place of files. */
  public Recipe pack(Account user, Recipe recipe) {
    return new RecipePacker(reader).pack(sources(user, recipe));
  }

  /** The decoded audio of a playable song. */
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
