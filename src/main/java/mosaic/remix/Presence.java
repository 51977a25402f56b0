package mosaic.remix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import mosaic.account.Account;
import mosaic.hosting.Changes;
import org.jspecify.annotations.Nullable;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;

/** Who has a remix open. Each open page has a seat, which it must keep renewing. */
@Service
public class Presence {
  /** A browser runs a hidden tab's timers only once a minute. */
  private static final Duration LAPSES_AFTER = Duration.ofSeconds(80);

  private final Access access;
  private final Changes changes;
  private final Map<UUID, Map<UUID, Taken>> rooms = new ConcurrentHashMap<>();

  /**
   * What others see of one open page.
   *
   * @param selected the ids of blocks
   * @param lacking the ids of the blocks that the user has no copy of
   */
  public record Seat(Account user, Set<String> selected, Set<String> lacking) {}

  private record Taken(Seat seat, Instant renewed) {}

  Presence(Access access, Changes changes) {
    this.access = access;
    this.changes = changes;
  }

  /** What is announced when a remix's people or comments change, rather than its recipe. */
  public static UUID subjectOf(UUID remix) {
    return UUID.nameUUIDFromBytes(("people of " + remix).getBytes(UTF_8));
  }

  /** Takes a seat for a page, or renews it. */
  public void sit(UUID remix, UUID page, Seat seat) {
    access.require(seat.user(), remix, Role.VIEWER);
    change(remix, room -> room.put(page, new Taken(seat, Instant.now())));
  }

  public void leave(UUID remix, UUID page) {
    change(remix, room -> room.remove(page));
  }

  /** The seats of everybody else, in the order in which they came. */
  public List<Seat> others(Account user, UUID remix) {
    access.require(user, remix, Role.VIEWER);
    return seats(rooms.get(remix)).stream()
        .filter(seat -> !seat.user().id().equals(user.id()))
        .toList();
  }

  @Scheduled(fixedDelay = 10, timeUnit = TimeUnit.SECONDS)
  void clearLapsed() {
    Instant limit = Instant.now().minus(LAPSES_AFTER);
    for (UUID remix : rooms.keySet()) {
      change(remix, room -> room.values().removeIf(taken -> taken.renewed().isBefore(limit)));
    }
  }

  /** Works on a copy of the room, so that readers need no lock. */
  private void change(UUID remix, Consumer<Map<UUID, Taken>> action) {
    List<Seat> before = seats(rooms.get(remix));
    Map<UUID, Taken> after =
        rooms.compute(
            remix,
            (key, known) -> {
              var room = new LinkedHashMap<>(requireNonNullElse(known, Map.of()));
              action.accept(room);
              return room.isEmpty() ? null : room;
            });
    if (!seats(after).equals(before)) {
      changes.announce(subjectOf(remix));
    }
  }

  private static List<Seat> seats(@Nullable Map<UUID, Taken> room) {
    return room == null ? List.of() : room.values().stream().map(Taken::seat).toList();
  }
}
