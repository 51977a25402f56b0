package mosaic.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * Deletes files that may be memory-mapped. Windows refuses that, and Java unmaps a file only when
 * its buffer is garbage collected (JDK-4715154). So a file that is refused is tried again after a
 * collection: periodically, and when the process ends.
 */
final class DeferredDeletions {
  private static final Duration INTERVAL = Duration.ofSeconds(20);

  /** A buffer is unmapped on another thread, just after its collection. */
  private static final Duration UNMAPPING = Duration.ofMillis(100);

  /** A collection pauses the process, so a file that stays in use causes only this many. */
  private static final int COLLECTIONS = 3;

  private static final Set<Path> WAITING = ConcurrentHashMap.newKeySet();
  private static final AtomicInteger COLLECTIONS_LEFT = new AtomicInteger();
  private static final AtomicBoolean STARTED = new AtomicBoolean();

  private DeferredDeletions() {}

  /** Returns false only if the file is there to stay. */
  static boolean delete(Path file) {
    if (tryToDelete(file)) {
      return true;
    } else if (!FilesInUse.areProtectedAt(file)) {
      return false;
    }
    if (WAITING.add(file)) {
      COLLECTIONS_LEFT.set(COLLECTIONS);
    }
    if (!STARTED.getAndSet(true)) {
      start();
    }
    return true;
  }

  static boolean isWaiting(Path file) {
    return WAITING.contains(file);
  }

  /** Keeps a file that is wanted again. */
  static void cancel(Path file) {
    WAITING.remove(file);
  }

  static void retry(boolean collect) {
    if (collect && !WAITING.isEmpty()) {
      System.gc();
      LockSupport.parkNanos(UNMAPPING.toNanos());
    }
    WAITING.removeIf(DeferredDeletions::tryToDelete);
  }

  private static void start() {
    var timer = new Thread(DeferredDeletions::retryPeriodically, "deferred-deletions");
    timer.setDaemon(true);
    timer.start();
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(() -> retry(true)));
    } catch (IllegalStateException e) {
      // The process is ending already. A later one's trim deletes the file.
    }
  }

  private static void retryPeriodically() {
    while (!Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(INTERVAL.toNanos());
      retry(COLLECTIONS_LEFT.getAndUpdate(left -> Math.max(0, left - 1)) > 0);
    }
  }

  private static boolean tryToDelete(Path file) {
    try {
      Files.deleteIfExists(file);
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
