package mosaic.service.library.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.annotation.PreDestroy;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import mosaic.assist.dj.DjLibrary;
import mosaic.assist.recommend.SongOutline;
import mosaic.audio.Pcm;
import mosaic.backing.Backing;
import mosaic.backing.Style;
import mosaic.folder.SongReader;
import mosaic.io.BadInputException;
import mosaic.io.json.UnknownFields;
import mosaic.recipe.SongRef;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.OwnSongs;
import mosaic.service.library.Song;
import mosaic.service.library.SongTable;
import mosaic.service.platform.NotFoundException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Service;

/**
 * Supplies a user's playable songs to the recommender, mashups and the auto-DJ. A key is a song's
 * id, or the {@link #keyOf} a backing style. Once a user has two songs of their own, the demo songs
 * are left out unless they are asked for.
 */
@Service
public class SongCandidates {
  private static final Logger LOG = LoggerFactory.getLogger(SongCandidates.class);
  private static final int CACHED_OUTLINES = 50_000;
  private static final int OWN_SONGS_WITHOUT_DEMOS = 2;
  private static final String STYLE = "style-";

  private final SongTable table;
  private final Library library;
  private final SongStyles styles;
  private final SongReader reader;
  private final Cache<OwnSongs.Edition, SongOutline> outlines =
      Caffeine.newBuilder().maximumSize(CACHED_OUTLINES).build();

  private final Set<UUID> preparing = ConcurrentHashMap.newKeySet();
  private final ExecutorService preparer = Executors.newSingleThreadExecutor();

  SongCandidates(SongTable table, Library library, SongStyles styles, SongReader reader) {
    this.styles = styles;
    this.table = table;
    this.library = library;
    this.reader = reader;
  }

  /** The outline of one song for each recording, cached until its metadata changes. */
  public Map<String, SongOutline> outlines(Account user) {
    return outlinesBeside(List.of(), user, false, null);
  }

  /**
   * Computes a user's outlines in the background, so that their first suggestion is quick. It takes
   * about a second for a thousand songs.
   */
  public void prepare(Account user) {
    if (preparing.add(user.id())) {
      preparer.execute(
          () -> {
            try {
              outlines(user);
            } catch (RuntimeException e) {
              LOG.debug("Suggestions will have to prepare themselves", e);
            } finally {
              preparing.remove(user.id());
            }
          });
    }
  }

  @PreDestroy
  void stop() {
    preparer.shutdown();
  }

  /**
   * As {@link #outlines}, without any copy of the given songs' recordings.
   *
   * @param playlist to take only its songs, demo songs or not
   */
  public Map<String, SongOutline> outlinesBeside(
      List<Song> songs, Account user, boolean withDemos, @Nullable UUID playlist) {
    List<OwnSongs.Edition> editions =
        playlist == null
            ? editions(user, withDemos)
            : oneForEachRecording(table.ownedBy(user).playableEditionsIn(playlist).stream());
    List<UUID> taken = songs.stream().map(it -> it.requireMusic().recording()).toList();
    var all = new LinkedHashMap<String, SongOutline>();
    for (OwnSongs.Edition edition : editions) {
      if (!taken.contains(edition.recording())) {
        all.put(
            edition.song().toString(), outlines.get(edition, key -> outlineOf(user, key.song())));
      }
    }
    return all;
  }

  public SongRef song(Account user, String key) {
    if (key.startsWith(STYLE)) {
      return styles.styles().all().stream()
          .filter(style -> keyOf(style).equals(key))
          .findAny()
          .map(style -> SongRef.of(Backing.of(style), UnknownFields.NONE))
          .orElseThrow(() -> new NotFoundException("style"));
    }
    try {
      return library.refTo(library.getEvenIfRemoved(user, UUID.fromString(key)));
    } catch (IllegalArgumentException e) {
      throw new NotFoundException("song");
    }
  }

  public static String keyOf(Style style) {
    return STYLE + UUID.nameUUIDFromBytes(style.name().getBytes(UTF_8));
  }

  /** Compares the grooves of two of the user's songs, from 0 to 1. Any other key scores 0. */
  public ToDoubleBiFunction<String, String> grooveLikeness(Account user) {
    Map<String, UUID> own =
        table.ownedBy(user).playableEditions().stream()
            .map(OwnSongs.Edition::song)
            .collect(toMap(UUID::toString, id -> id));
    return (one, other) -> {
      UUID first = own.get(one);
      UUID second = own.get(other);
      return first == null || second == null
          ? 0
          : styles.rankingOf(first).likenessTo(styles.rankingOf(second));
    };
  }

  /** Some of the user's songs or, if none are chosen, all of them. */
  public DjLibrary crate(Account user, Set<UUID> chosen) {
    ToDoubleBiFunction<String, String> likeness = grooveLikeness(user);
    return new DjLibrary() {
      @Override
      public List<String> keys() {
        return (chosen.isEmpty()
                ? editions(user, false).stream().map(OwnSongs.Edition::song)
                : chosen.stream())
            .map(UUID::toString)
            .sorted()
            .toList();
      }

      @Override
      public Optional<SongRef> song(String key) {
        try {
          return Optional.of(SongCandidates.this.song(user, key));
        } catch (BadInputException e) {
          return Optional.empty();
        }
      }

      @Override
      public double grooveLikeness(String one, String other) {
        return likeness.applyAsDouble(one, other);
      }

      @Override
      public Pcm sound(String key) {
        return reader.lowSound(library.getEvenIfRemoved(user, UUID.fromString(key)).audioFile());
      }
    };
  }

  private List<OwnSongs.Edition> editions(Account user, boolean withDemos) {
    List<OwnSongs.Edition> all = table.ownedBy(user).playableEditions();
    List<OwnSongs.Edition> own = oneForEachRecording(all.stream().filter(it -> !it.isDemo()));
    return withDemos || own.size() < OWN_SONGS_WITHOUT_DEMOS
        ? oneForEachRecording(all.stream())
        : own;
  }

  private static List<OwnSongs.Edition> oneForEachRecording(Stream<OwnSongs.Edition> editions) {
    var recordings = new HashSet<UUID>();
    return editions.filter(it -> recordings.add(it.recording())).toList();
  }

  private SongOutline outlineOf(Account user, UUID song) {
    return new SongOutline(library.metadataOf(library.getEvenIfRemoved(user, song)));
  }
}
