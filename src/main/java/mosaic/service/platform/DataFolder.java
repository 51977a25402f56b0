package mosaic.service.platform;

import java.nio.file.Path;
import java.util.List;
import mosaic.io.UserCache;

/** The folder that holds all that a server stores. It can be moved as a whole. */
public record DataFolder(Path root) {
  public DataFolder {
    root = root.toAbsolutePath().normalize();
  }

  public static DataFolder usual() {
    String xdg = System.getenv("XDG_DATA_HOME");
    boolean isSet = xdg != null && !xdg.isBlank();
    Path base = isSet ? Path.of(xdg) : UserCache.home().resolve(".local/share");
    return new DataFolder(base.resolve("mosaic"));
  }

  public Path database() {
    return root.resolve("database");
  }

  public Path uploads() {
    return root.resolve("uploads");
  }

  public Path stems() {
    return uploads().resolve("stems");
  }

  /** The file that says which database this folder belongs with. */
  public Path pairing() {
    return root.resolve("database.id");
  }

  /** The folders whose files cannot be regenerated, and so belong in a backup. */
  public List<Path> backedUpFolders() {
    return List.of(uploads(), demo(), exports(), styles());
  }

  public Path demo() {
    return root.resolve("demo");
  }

  public Path exports() {
    return root.resolve("exports");
  }

  public Path styles() {
    return root.resolve("styles");
  }

  public Path adminRequests() {
    return root.resolve("errands");
  }

  public Path cache() {
    return root.resolve("cache");
  }

  /**
   * A file's stored location: a URI, which preserves the name's bytes, relative if it is inside.
   */
  public String locationOf(Path file) {
    return root.toUri().relativize(file.toUri()).toString();
  }

  public Path fileAt(String location) {
    return Path.of(root.toUri().resolve(location));
  }
}
