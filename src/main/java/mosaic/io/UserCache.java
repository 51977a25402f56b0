package mosaic.io;

import java.nio.file.Path;
import java.util.Optional;

/** The user's cache folder. */
public final class UserCache {
  private UserCache() {}

  public static Path folder() {
    return named("XDG_CACHE_HOME").orElseGet(() -> home().resolve(".cache")).resolve("mosaic");
  }

  /** Java's user.home ignores HOME, and is "?" for a container's user who has no name. */
  public static Path home() {
    return named("HOME").orElseGet(() -> Path.of(System.getProperty("user.home")));
  }

  private static Optional<Path> named(String variable) {
    return Optional.ofNullable(System.getenv(variable)).filter(it -> !it.isBlank()).map(Path::of);
  }
}
