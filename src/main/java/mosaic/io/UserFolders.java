package mosaic.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Where a system expects a user's data, cache and music. The XDG variables apply on every system.
 *
 * @param variables the environment
 */
public record UserFolders(OperatingSystem system, Map<String, String> variables) {
  private static final Pattern MUSIC_SETTING =
      Pattern.compile("(?m)^[\\h\\uFEFF]*XDG_MUSIC_DIR=\"(?:\\$HOME/)?(.*)\"\\h*$");

  public static UserFolders current() {
    return new UserFolders(OperatingSystem.current(), System.getenv());
  }

  /** Java's user.home ignores HOME, and is "?" for a container's user who has no name. */
  public Path home() {
    return named("HOME").orElseGet(() -> Path.of(System.getProperty("user.home")));
  }

  /** Mosaic 0.1 used Linux's folder on every system, so data that is there stays in use. */
  public Path data() {
    Path onLinux = home().resolve(".local/share/mosaic");
    Path expected =
        switch (system) {
          case WINDOWS -> onWindows("Data");
          case MACOS -> home().resolve("Library/Application Support/Mosaic");
          case LINUX -> onLinux;
        };
    return named("XDG_DATA_HOME")
        .map(base -> base.resolve("mosaic"))
        .orElseGet(() -> Files.exists(onLinux) && !Files.exists(expected) ? onLinux : expected);
  }

  public Path cache() {
    Path expected =
        switch (system) {
          case WINDOWS -> onWindows("Cache");
          case MACOS -> home().resolve("Library/Caches/Mosaic");
          case LINUX -> home().resolve(".cache/mosaic");
        };
    return named("XDG_CACHE_HOME").map(base -> base.resolve("mosaic")).orElse(expected);
  }

  /** The user's Music folder, if they have one. */
  public Optional<Path> music() {
    Stream<Path> likely =
        switch (system) {
          case WINDOWS ->
              Stream.of("USERPROFILE", "OneDrive")
                  .flatMap(variable -> named(variable).stream())
                  .map(base -> base.resolve("Music"));
          case MACOS -> Stream.of(home().resolve("Music"));
          case LINUX -> Stream.of(desktopMusic().orElse(home().resolve("Music")));
        };
    // A Linux desktop marks a folder that the user has deleted by naming their home instead.
    return likely.filter(folder -> Files.isDirectory(folder) && !folder.equals(home())).findFirst();
  }

  /** Not in Roaming, which Windows may copy to a server at every sign-out. */
  private Path onWindows(String name) {
    Path local = named("LOCALAPPDATA").orElseGet(() -> home().resolve("AppData/Local"));
    return local.resolve("Mosaic").resolve(name);
  }

  /** On Linux the folder's name is in the user's language. See user-dirs.dirs(5). */
  private Optional<Path> desktopMusic() {
    Path settings = named("XDG_CONFIG_HOME").orElseGet(() -> home().resolve(".config"));
    try {
      return MUSIC_SETTING
          .matcher(new String(Files.readAllBytes(settings.resolve("user-dirs.dirs")), UTF_8))
          .results()
          .reduce((earlier, later) -> later)
          .map(setting -> home().resolve(setting.group(1).replaceAll("\\\\(.)", "$1")));
    } catch (IOException | InvalidPathException e) {
      return Optional.empty();
    }
  }

  private Optional<Path> named(String variable) {
    return Optional.ofNullable(variables.get(variable)).filter(it -> !it.isBlank()).map(Path::of);
  }
}
