package mosaic.service.platform;

import com.github.benmanes.caffeine.cache.Cache;
import java.util.function.Supplier;

/** Helps to cache database reads. */
public final class Caches {
  private Caches() {}

  /**
   * Loads without blocking other callers, unlike {@link Cache#get}. Blocking can deadlock: a waiter
   * may hold a row that every pooled connection needs, while the loader needs a connection.
   */
  public static <K, V> V get(Cache<K, V> cache, K key, Supplier<V> loader) {
    V value = cache.getIfPresent(key);
    if (value == null) {
      value = loader.get();
      cache.put(key, value);
    }
    return value;
  }
}
