package mosaic.service.remix;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import mosaic.assist.dj.AutoDj;
import mosaic.assist.dj.DjSet;
import mosaic.io.BadInputException;
import mosaic.music.Stem;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Playlists;
import mosaic.service.library.Song;
import mosaic.service.library.search.SongCandidates;
import mosaic.service.library.separation.SongStems;
import mosaic.service.platform.NotFoundException;
import org.springframework.stereotype.Service;

/** Each user's running DJ set. A set is kept in memory only, until it is saved as a remix. */
@Service
public class DjSets {
  /** One for each of a few pages. Another set ends the user's oldest, and never somebody else's. */
  private static final int MOST_PER_USER = 3;

  private final SongCandidates candidates;
  private final Library library;
  private final SongStems stems;
  private final Playlists playlists;
  private final Cache<UUID, Going> sets =
      Caffeine.newBuilder().expireAfterAccess(Duration.ofHours(2)).build();

  private record Going(UUID listener, DjSet set, Instant started) {}

  DjSets(SongCandidates candidates, Library library, SongStems stems, Playlists playlists) {
    this.playlists = playlists;
    this.library = library;
    this.stems = stems;
    this.candidates = candidates;
  }

  /**
   * Starts a set, which takes some seconds, and returns its id.
   *
   * @param songs those to choose from; none for the whole library
   */
  public UUID start(Account user, Set<UUID> songs, Optional<UUID> first, double weight) {
    return register(user, djFor(user, songs), first, weight);
  }

  /** Starts a set of a playlist's songs, in its order or in the DJ's. */
  public UUID startPlaylist(
      Account user, UUID playlist, boolean inOrder, Optional<UUID> first, double weight) {
    List<UUID> songs =
        playlists.songsOf(user, playlist).stream().filter(Song::isPlayable).map(Song::id).toList();
    if (songs.isEmpty()) {
      throw new BadInputException("that playlist has no song that can be played");
    }
    AutoDj dj = djFor(user, Set.copyOf(songs));
    if (inOrder) {
      dj.keepOrder(songs.stream().map(UUID::toString).toList());
    }
    return register(user, dj, first, weight);
  }

  private AutoDj djFor(Account user, Set<UUID> songs) {
    return new AutoDj(
        candidates.crate(user, songs),
        key -> hasInstrumental(user, key),
        ThreadLocalRandom.current().nextLong());
  }

  private UUID register(Account user, AutoDj dj, Optional<UUID> first, double weight) {
    UUID id = UUID.randomUUID();
    sets.put(
        id, new Going(user.id(), new DjSet(dj, first.map(UUID::toString), weight), Instant.now()));
    sets.asMap().entrySet().stream()
        .filter(entry -> entry.getValue().listener().equals(user.id()))
        .sorted(Map.Entry.comparingByValue(Comparator.comparing(Going::started).reversed()))
        .skip(MOST_PER_USER)
        .forEach(entry -> sets.invalidate(entry.getKey()));
    return id;
  }

  public DjSet get(Account user, UUID id) {
    Going going = sets.getIfPresent(id);
    if (going == null || !going.listener().equals(user.id())) {
      throw new NotFoundException("set any more; start another");
    }
    return going.set();
  }

  public void end(Account user, UUID id) {
    sets.asMap()
        .computeIfPresent(id, (key, going) -> going.listener().equals(user.id()) ? null : going);
  }

  private boolean hasInstrumental(Account user, String song) {
    return stems.of(library.getEvenIfRemoved(user, UUID.fromString(song))).stream()
        .anyMatch(it -> it.stem() == Stem.INSTRUMENTAL);
  }
}
