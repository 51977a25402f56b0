package mosaic.files;

import java.nio.file.Path;

/** The folder for what Mosaic can always make again. */
public final class UserCache {
  private UserCache() {}

  public static Path folder() {
    String xdg = System.getenv("XDG_CACHE_HOME");
    boolean isSet = xdg != null && !xdg.isBlank();
    return isSet
        ? Path.of(xdg, "mosaic")
        : Path.of(System.getProperty("user.home"), ".cache", "mosaic");
  }
}
