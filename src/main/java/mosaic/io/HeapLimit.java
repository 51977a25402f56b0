package mosaic.io;

import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/** Reserves heap for large jobs, and refuses with a clear message those that cannot fit. */
public final class HeapLimit {
  /** Reserved for the rest of the program. */
  private static final int RESERVED_MB = 32;

  private static final int ALL_MB = megabytes(Runtime.getRuntime().maxMemory());
  private static final Semaphore FREE_MB = new Semaphore(ALL_MB - RESERVED_MB, true);

  private HeapLimit() {}

  /**
   * Refuses what could never fit.
   *
   * @param what the start of a sentence that goes on "takes more memory"
   */
  public static void require(long bytes, Supplier<String> what) {
    if (megabytes(bytes) > ALL_MB - RESERVED_MB) {
      throw refusal(bytes, what.get());
    }
  }

  /** Runs {@code work} once the other reservations leave enough heap for it. */
  public static <T> T using(long bytes, String what, Supplier<T> work) {
    require(bytes, () -> what);
    FREE_MB.acquireUninterruptibly(megabytes(bytes));
    try {
      return work.get();
    } catch (OutOfMemoryError e) {
      // The collector rounds large arrays up. The work's memory is garbage by now.
      throw refusal(bytes, what);
    } finally {
      FREE_MB.release(megabytes(bytes));
    }
  }

  private static BadInputException refusal(long bytes, String what) {
    int advised = 2 * Math.max(ALL_MB, megabytes(bytes));
    return new BadInputException(
        "%s takes more memory than the %s MB that Java has; set JAVA_TOOL_OPTIONS=-Xmx%sm"
            .formatted(what, ALL_MB, advised));
  }

  private static int megabytes(long bytes) {
    return (int) Math.min(Integer.MAX_VALUE / 2, bytes >> 20);
  }
}
