package mosaic.engine.stretch;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A prefetch queue: hands out slots in order, while the next batch is filled on another core. If no
 * core is free the caller fills them, so the result never depends on the threads.
 */
final class ReadAhead<T> {
  /** Enough work to be worth waking a thread for. */
  private static final int BATCH = 8;

  private final Consumer<T> filler;
  private List<T> ready;
  private List<T> coming;
  private FutureTask<?> filling;
  private int used = BATCH;

  /** The filler is called by one thread at a time, for one slot after another. */
  ReadAhead(Supplier<T> slots, Consumer<T> filler) {
    this.filler = filler;
    this.ready = Stream.generate(slots).limit(BATCH).toList();
    this.coming = Stream.generate(slots).limit(BATCH).toList();
    this.filling = task(coming, filler);
  }

  /** The next slot, which is the caller's until it asks for another. */
  T next() {
    if (used == BATCH) {
      awaitFilling();
      List<T> spare = ready;
      ready = coming;
      coming = spare;
      used = 0;
      filling = task(coming, filler);
      ForkJoinPool.commonPool().execute(filling);
    }
    return ready.get(used++);
  }

  private void awaitFilling() {
    filling.run(); // Does nothing if another thread has begun.
    try {
      filling.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted while mixing");
    } catch (ExecutionException e) {
      throw new IllegalStateException("Reading ahead failed", e.getCause());
    }
  }

  private static <T> FutureTask<?> task(List<T> slots, Consumer<T> filler) {
    return new FutureTask<>(() -> slots.forEach(filler), true);
  }
}
