package mosaic.service.remix;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import mosaic.assist.dj.AutoDj;
import mosaic.assist.dj.DjSet;
import mosaic.music.Stem;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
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
  private final Cache<UUID, Going> sets =
      Caffeine.newBuilder().expireAfterAccess(Duration.ofHours(2)).build();

  private record Going(UUID listener, DjSet set, Instant started) {}

  DjSets(SongCandidates candidates, Library library, SongStems stems) {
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
    var dj =
        new AutoDj(
            candidates.crate(user, songs),
            key -> hasInstrumental(user, key),
            ThreadLocalRandom.current().nextLong());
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
