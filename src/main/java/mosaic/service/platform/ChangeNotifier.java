package mosaic.service.platform;

import jakarta.annotation.PostConstruct;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Notifies open pages on every node that something has changed, so that they reload it. Listeners
 * run on a separate pool and bursts are coalesced, so a slow page blocks nobody.
 */
@Component
public class ChangeNotifier implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ChangeNotifier.class);
  private static final long COALESCE_MILLIS = 100;
  private static final int THREADS = 4;

  private final Map<UUID, Set<Runnable>> listeners = new ConcurrentHashMap<>();
  private final Set<Runnable> due = ConcurrentHashMap.newKeySet();
  private final ScheduledExecutorService executor = Executors.newScheduledThreadPool(THREADS);

  private final ClusterPeers cluster;

  public ChangeNotifier(ClusterPeers cluster) {
    this.cluster = cluster;
  }

  /**
   * Subscribes to a remix or an export by its id, or to a library and account by the owner's id.
   *
   * @return an action that unsubscribes
   */
  public Runnable listen(UUID subject, Runnable listener) {
    listeners.compute(
        subject,
        (key, known) -> {
          Set<Runnable> all = known == null ? ConcurrentHashMap.newKeySet() : known;
          all.add(listener);
          return all;
        });
    return () -> remove(subject, listener);
  }

  /**
   * Announces a change, coalesced with any that follow closely. In a transaction, it is delivered
   * on commit.
   */
  public void announce(UUID subject) {
    announce(subject, false);
  }

  /** As {@link #announce}, without the coalescing delay. */
  public void announceAtOnce(UUID subject) {
    announce(subject, true);
  }

  /** Tells this node's listeners only, of something that each node learns by itself. */
  public void announceHere(UUID subject) {
    deliver(subject, false);
  }

  @Override
  public void close() {
    executor.shutdownNow();
  }

  @PostConstruct
  void subscribeToCluster() {
    cluster.listen(
        new ClusterPeers.Listener() {
          @Override
          public void changed(UUID subject, boolean urgent) {
            deliver(subject, urgent);
          }

          @Override
          public void mayHaveMissed() {
            listeners.keySet().forEach(subject -> deliver(subject, false));
          }
        });
  }

  private void announce(UUID subject, boolean urgent) {
    AfterCommit.run(() -> deliver(subject, urgent));
    try {
      cluster.publish(subject, urgent);
    } catch (DataAccessException e) {
      if (TransactionSynchronizationManager.isActualTransactionActive()) {
        throw e;
      }
      // The change is stored already, or its caller has a failure of its own to report.
      LOG.warn("The other nodes were not told of a change: {}", e.getMessage());
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The call catches what it throws.
  private void deliver(UUID subject, boolean urgent) {
    long millis = urgent ? 0 : COALESCE_MILLIS;
    for (Runnable listener : listeners.getOrDefault(subject, Set.of())) {
      if (!executor.isShutdown() && due.add(listener)) {
        executor.schedule(() -> call(listener), millis, TimeUnit.MILLISECONDS);
      }
    }
  }

  private void call(Runnable listener) {
    due.remove(listener);
    try {
      listener.run();
    } catch (RuntimeException e) {
      LOG.warn("A listener failed, and is called again at the next change", e);
    }
  }

  private void remove(UUID subject, Runnable listener) {
    listeners.computeIfPresent(
        subject, (key, all) -> all.remove(listener) && all.isEmpty() ? null : all);
  }
}
