package mosaic.service.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import mosaic.io.UserFolders;

/** The folder that holds all that a server stores. It can be moved as a whole. */
public record DataFolder(Path root) {
  private static final Pattern NOT_ASCII = Pattern.compile("\\P{ASCII}+");

  public DataFolder {
    root = root.toAbsolutePath().normalize();
  }

  public static DataFolder usual() {
    return new DataFolder(UserFolders.current().data());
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

  /** The file by which a second start finds the running server. */
  public Path serverLock() {
    return root.resolve("server.lock");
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

  /** Also takes a location from another system's backup, though no file may be there. */
  public Path fileAt(String location) {
    // Windows leaves letters outside ASCII unescaped, which Unix refuses. URI.toASCIIString would
    // escape them, but it also composes accents, and so names another file.
    String escaped =
        NOT_ASCII.matcher(location).replaceAll(it -> URLEncoder.encode(it.group(), UTF_8));
    URI uri = root.toUri().resolve(escaped);
    return uri.getAuthority() == null
        ? Path.of(uri)
        : Path.of("//" + uri.getAuthority() + uri.getPath());
  }
}
