package mosaic.hosting;

import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/**
 * Tells open pages that something has changed, so that they look again. Listeners run on a thread
 * of their own, and a burst of changes is one call, so a slow or closed page holds nobody up.
 */
@Component
public class Changes implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Changes.class);
  private static final long GATHER_MILLIS = 100;

  private final Set<Listener> listeners = ConcurrentHashMap.newKeySet();
  private final Set<UUID> pending = ConcurrentHashMap.newKeySet();
  private final ScheduledExecutorService caller = Executors.newSingleThreadScheduledExecutor();

  private record Listener(UUID subject, Runnable action) {}

  /**
   * Listens to a remix or an export by its id, or to a library by its owner's.
   *
   * @return what stops the listening
   */
  public Runnable listen(UUID subject, Runnable action) {
    var listener = new Listener(subject, action);
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  /** Announces a change that has been committed. */
  @SuppressWarnings("FutureReturnValueIgnored")
  public void announce(UUID subject) {
    if (!caller.isShutdown() && pending.add(subject)) {
      caller.schedule(() -> call(subject), GATHER_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  @Override
  public void close() {
    caller.shutdownNow();
  }

  private void call(UUID subject) {
    pending.remove(subject);
    for (Listener listener : List.copyOf(listeners)) {
      try {
        if (listener.subject().equals(subject)) {
          listener.action().run();
        }
      } catch (RuntimeException e) {
        LOG.debug("Dropped a listener whose page is gone", e);
        listeners.remove(listener);
      }
    }
  }
}
