package mosaic.service.remix;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import jakarta.annotation.PostConstruct;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.ClusterPeers;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/**
 * The open editors of all nodes, in memory only. A node broadcasts each change to its own pages,
 * and all of them when another node asks. A page expires unless it is renewed, which also clears
 * those of a node that has died.
 */
@Component
class OpenPages implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(OpenPages.class);
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
          .build();
  private static final String ROLL_CALL = "roll call";

  /** A browser runs a hidden tab's timers only once a minute. */
  private static final Duration EXPIRES_AFTER = Duration.ofSeconds(80);

  private final ClusterPeers peers;
  private final ChangeNotifier changes;
  private final Map<Key, Entry> pages = new ConcurrentHashMap<>();
  private final Set<Key> unsent = ConcurrentHashMap.newKeySet();

  /** One thread, so that a page's states go out in order and no request waits for them. */
  private final ThreadPoolExecutor sender =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.MINUTES,
          new LinkedBlockingQueue<>(),
          new ThreadPoolExecutor.DiscardPolicy());

  record Key(UUID remix, UUID page) {}

  /** The state is null when the page has closed. */
  record Message(Key key, Presence.@Nullable OpenPage state) {}

  private record Entry(Presence.OpenPage state, boolean local, Instant opened, Instant renewed) {}

  OpenPages(ClusterPeers peers, ChangeNotifier changes) {
    this.peers = peers;
    this.changes = changes;
  }

  /** Registers or renews a page of this node or, with null, removes it. */
  void set(Key key, Presence.@Nullable OpenPage state) {
    store(key, state, true);
    send(key);
  }

  /** Oldest first. */
  List<Presence.OpenPage> of(UUID remix) {
    return pages.entrySet().stream()
        .filter(page -> page.getKey().remix().equals(remix))
        .map(Map.Entry::getValue)
        .sorted(Comparator.comparing(Entry::opened))
        .map(Entry::state)
        .toList();
  }

  int count() {
    return pages.size();
  }

  @Override
  public void close() {
    sender.shutdown();
  }

  @PostConstruct
  void joinCluster() {
    var listener =
        new ClusterPeers.Listener() {
          @Override
          public void received(String message) {
            receive(message);
          }

          @Override
          public void mayHaveMissed() {
            sender.execute(() -> broadcast(ROLL_CALL));
            sendAll();
          }
        };
    peers.listen(listener);
    listener.mayHaveMissed();
  }

  @Scheduled(fixedDelay = 10, timeUnit = TimeUnit.SECONDS)
  void clearExpired() {
    Instant limit = Instant.now().minus(EXPIRES_AFTER);
    pages.forEach(
        (key, entry) -> {
          if (entry.renewed().isBefore(limit) && pages.remove(key, entry)) {
            changes.announceHere(Presence.subjectOf(key.remix()));
          }
        });
  }

  private void store(Key key, Presence.@Nullable OpenPage state, boolean local) {
    Entry old = pages.get(key);
    Instant now = Instant.now();
    if (state == null) {
      pages.remove(key);
    } else {
      pages.put(key, new Entry(state, local, old == null ? now : old.opened(), now));
    }
    if (old == null || !old.state().equals(state)) {
      changes.announceHere(Presence.subjectOf(key.remix()));
    }
  }

  private void receive(String text) {
    if (text.equals(ROLL_CALL)) {
      sendAll();
      return;
    }
    try {
      Message message = JSON.readValue(text, Message.class);
      store(message.key(), message.state(), false);
    } catch (JsonProcessingException e) {
      LOG.warn("Another node's message cannot be read", e);
    }
  }

  private void sendAll() {
    pages.forEach(
        (key, entry) -> {
          if (entry.local()) {
            send(key);
          }
        });
  }

  /** Sends the page's state as it is when its turn comes, so a burst is sent once. */
  private void send(Key key) {
    if (unsent.add(key)) {
      sender.execute(
          () -> {
            unsent.remove(key);
            Entry entry = pages.get(key);
            broadcast(write(new Message(key, entry == null ? null : entry.state())));
          });
    }
  }

  private void broadcast(String message) {
    try {
      peers.broadcast(message);
    } catch (DataAccessException e) {
      LOG.debug("The other nodes will learn of a page when it is renewed", e);
    }
  }

  private static String write(Message message) {
    try {
      return JSON.writeValueAsString(message);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
