package mosaic.service.platform;

import com.github.benmanes.caffeine.cache.Cache;
import java.util.function.Supplier;

/** Caches of what the database has. */
public final class Caches {
  private Caches() {}

  /**
   * Loads without making others wait, which {@link Cache#get} does. One who waits may hold a row
   * that every pooled connection is queuing for, while the loader waits for a connection.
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
