package mosaic.service.remix;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mosaic.service.account.Account;

/**
 * A thread-safe cache of audio streams between a listener's requests. Each holds megabytes and is
 * never closed explicitly, so the least recently used is evicted first.
 */
final class PlaybackStreams<S> {
  /** Enough for two pages that each crossfade after an edit and play an excerpt from the shelf. */
  static final int MOST_PER_LISTENER = 6;

  private final long maxBytes;
  private final Map<Position, Waiting<S>> oldestFirst = new LinkedHashMap<>();
  private long bytes;

  /** The frame that a listener's stream has come to. */
  record Position(Account listener, String stream, long frame) {}

  private record Waiting<S>(S stream, long bytes, Instant since) {}

  PlaybackStreams(long maxBytes) {
    this.maxBytes = maxBytes;
  }

  /** Removes a stream from the cache, so that the caller has exclusive use of it. */
  synchronized Optional<S> take(Position position) {
    Optional<Waiting<S>> found = Optional.ofNullable(oldestFirst.remove(position));
    found.ifPresent(waiting -> bytes -= waiting.bytes());
    return found.map(Waiting::stream);
  }

  /** The stream that is put is always kept, whatever its size. */
  synchronized void put(Position position, S stream, long size) {
    take(position);
    // Visitors are all one account.
    if (!position.listener().isVisitor()) {
      List<Position> own =
          oldestFirst.keySet().stream()
              .filter(it -> it.listener().id().equals(position.listener().id()))
              .toList();
      if (own.size() >= MOST_PER_LISTENER) {
        take(own.get(0));
      }
    }
    while (!oldestFirst.isEmpty() && bytes + size > maxBytes) {
      take(oldestFirst.keySet().iterator().next());
    }
    oldestFirst.put(position, new Waiting<>(stream, size, Instant.now()));
    bytes += size;
  }

  synchronized void dropBefore(Instant limit) {
    oldestFirst.entrySet().stream()
        .takeWhile(entry -> entry.getValue().since().isBefore(limit))
        .map(Map.Entry::getKey)
        .toList()
        .forEach(this::take);
  }

  synchronized int count() {
    return oldestFirst.size();
  }
}
