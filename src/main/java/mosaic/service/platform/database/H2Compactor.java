package mosaic.service.platform.database;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.FileStore;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.h2.mvstore.RandomAccessStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps H2's file close to the size of its content.
 *
 * <p>H2 never changes a page in place. Each commit writes a new <em>chunk</em> of pages, and a
 * chunk's space is free only when all its pages have been replaced. H2's own compaction runs in its
 * background writer, which is off. This class does the same two things: it rewrites the live pages
 * of sparse chunks, and moves chunks into the gaps.
 */
final class H2Compactor implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(H2Compactor.class);
  private static final Duration INTERVAL = Duration.ofMillis(200);

  /**
   * After a crash H2 finds the newest chunk by following links from the one that the file's header
   * names. It rewrites that header at least every 22 chunks ({@code
   * RandomAccessStore.shouldWriteStoreHeader}), so these must not be overwritten.
   */
  private static final int CHUNKS_KEPT = 22;

  /** Compaction starts when less of the file than this is live. */
  private static final double LEAST_FILL = 0.6;

  /**
   * Waste that is left alone while commits keep coming, since the kept chunks take about that much.
   */
  private static final long BUSY_SLACK_BYTES = 256 << 10;

  private static final long IDLE_SLACK_BYTES = 64 << 10;

  /** Commits wait while a step copies this much. */
  private static final int STEP_BYTES = 2 << 20;

  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(
          work -> {
            var thread = new Thread(work, "h2-compactor");
            thread.setDaemon(true);
            return thread;
          });
  private volatile @Nullable MVStore current;
  private long versionSeen;
  private boolean settled;

  /** Takes over a store that H2 has opened, in place of any earlier one. */
  void adopt(MVStore store) {
    store.setVersionsToKeep(CHUNKS_KEPT);
    // By default H2 leaves dead chunks for 45 s, in case their successors are not on the disk yet.
    store.setRetentionTime(0);
    current = store;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task catches what it throws.
  void start() {
    timer.scheduleWithFixedDelay(
        this::check, INTERVAL.toMillis(), INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** Compacts once more. It never interrupts the timer, since that would close H2's file. */
  @Override
  public void close() {
    timer.shutdown();
    compactFully();
    current = null;
  }

  synchronized void compactFully() {
    compact(IDLE_SLACK_BYTES);
  }

  private synchronized void check() {
    MVStore store = current;
    if (store == null) {
      return;
    }
    boolean busy = store.getCurrentVersion() != versionSeen;
    if (busy || !settled) {
      compact(busy ? BUSY_SLACK_BYTES : IDLE_SLACK_BYTES);
    }
    settled = !busy;
    versionSeen = store.getCurrentVersion();
  }

  /**
   * Stops early if three steps in a row gain nothing, as when a long transaction holds old pages.
   */
  private void compact(long slack) {
    MVStore store = current;
    if (store == null || store.isClosed()) {
      return;
    }
    try {
      FileStore<?> file = store.getFileStore();
      long smallest = file.size();
      for (int failures = 0; failures < 3 && isWasteful(file, slack); ) {
        // A chunk that is larger than the step is never touched, so a vain step grows.
        int bytes = STEP_BYTES << (2 * failures);
        store.executeFilestoreOperation(() -> step(store, bytes));
        failures = file.size() < smallest ? 0 : failures + 1;
        smallest = Math.min(smallest, file.size());
      }
    } catch (MVStoreException e) {
      LOG.debug("Compaction is put off", e);
    }
  }

  private static boolean isWasteful(FileStore<?> file, long slack) {
    double live = file.size() * (file.getFillRate() / 100.0) * (file.getChunksFillRate() / 100.0);
    return file.size() > live / LEAST_FILL + slack;
  }

  /** Runs under the store's lock, so no other thread writes a chunk meanwhile. */
  private static void step(MVStore store, int bytes) {
    if (store.compact(80, bytes)) {
      store.commit();
    }
    long inHeader = DataUtils.readHexLong(store.getStoreHeader(), "version", 0);
    store.setVersionsToKeep((int) Math.min(CHUNKS_KEPT, store.getCurrentVersion() - inHeader));
    try {
      ((RandomAccessStore) store.getFileStore()).compactMoveChunks(100, bytes, store);
    } finally {
      store.setVersionsToKeep(CHUNKS_KEPT);
    }
  }
}
