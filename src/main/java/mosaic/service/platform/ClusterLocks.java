package mosaic.service.platform;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;

/**
 * Work that one thread of one node does at a time. Take a turn before a transaction, never in one.
 */
@Component
public class ClusterLocks {
  private final ClusterPeers peers;
  private final Map<Turn, ReentrantLock> locks = new ConcurrentHashMap<>();

  /** A kind of such work. A thread that has a turn may take only those below it. */
  public enum Turn {
    MUSIC_FOLDER,
    CATALOG_FOLDER,
    DEMO,
    RECOGNITION,
    UPLOADS,
    STYLES
  }

  ClusterLocks(ClusterPeers peers) {
    this.peers = peers;
  }

  /** Waits in this process first, so that those who wait hold no connection to the database. */
  public <T> T get(Turn turn, Supplier<T> work) {
    ReentrantLock lock = locks.computeIfAbsent(turn, key -> new ReentrantLock(true));
    lock.lock();
    try {
      return lock.getHoldCount() > 1 ? work.get() : peers.keepingOut(turn.name(), work);
    } finally {
      lock.unlock();
    }
  }

  public void run(Turn turn, Runnable work) {
    get(
        turn,
        () -> {
          work.run();
          return turn;
        });
  }
}
