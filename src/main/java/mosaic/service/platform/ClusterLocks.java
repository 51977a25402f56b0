package mosaic.service.platform;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;

/**
 * Cluster-wide locks; on PostgreSQL, advisory locks. Acquire one outside any transaction, so that
 * the work commits before the lock is released and no waiter holds row locks.
 */
@Component
public class ClusterLocks {
  private final ClusterPeers cluster;
  private final Map<Name, ReentrantLock> locks = new ConcurrentHashMap<>();

  /** The locks. To avoid deadlock, a thread must acquire them in this order. */
  public enum Name {
    MUSIC_FOLDER,
    CATALOG_FOLDER,
    DEMO,
    RECOGNITION,
    UPLOADS,
    STEM_LINKS,
    STYLES,
    SINGING
  }

  ClusterLocks(ClusterPeers cluster) {
    this.cluster = cluster;
  }

  /** Takes a local lock first, so that waiting threads hold no database connection. */
  public <T> T get(Name name, Supplier<T> work) {
    ReentrantLock lock = locks.computeIfAbsent(name, key -> new ReentrantLock(true));
    lock.lock();
    try {
      return lock.getHoldCount() > 1 ? work.get() : cluster.withLock(name.name(), work);
    } finally {
      lock.unlock();
    }
  }

  public void run(Name name, Runnable work) {
    get(
        name,
        () -> {
          work.run();
          return name;
        });
  }
}
