package mosaic.service.library.ingest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mosaic.io.BadInputException;
import mosaic.io.UserFolders;
import mosaic.service.account.Account;
import mosaic.service.platform.DataFolder;
import mosaic.service.platform.ForbiddenException;
import mosaic.service.platform.ServerSettings;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/**
 * Which folder is the owner's music folder: the one that the server was started with, or else one
 * that the owner has chosen. Choosing reveals the machine's files, so it is possible only while the
 * server cannot be reached from other machines.
 */
@Service
public class MusicFolderSetting {
  private final ServerSettings settings;
  private final DataFolder data;
  private final JdbcClient db;

  MusicFolderSetting(ServerSettings settings, JdbcClient db) {
    this.settings = settings;
    this.data = settings.data();
    this.db = db;
  }

  public boolean canChoose(Account user) {
    return user.owner() && isChoosable();
  }

  /** The system's Music folder, if it could be chosen. */
  public Optional<Path> suggestion() {
    return UserFolders.current().music().filter(folder -> isChoosable() && !overlapsData(folder));
  }

  /** Finds the folder that the owner has typed or pasted, perhaps in quotes or from "~". */
  public Path find(Account owner, String typed) {
    requireChooser(owner);
    String name = typed.strip().replaceFirst("^([\"'])(.*)\\1$", "$2");
    try {
      Path folder =
          name.matches("~([/\\\\].*)?")
              ? Path.of(UserFolders.current().home() + name.substring(1))
              : Path.of(name);
      if (!folder.isAbsolute()) {
        throw new BadInputException("give the folder's whole path");
      } else if (!Files.isDirectory(folder)) {
        throw new BadInputException("there is no such folder; is its drive plugged in?");
      }
      return folder.normalize();
    } catch (InvalidPathException e) {
      throw new BadInputException("that is not a folder's path", e);
    }
  }

  /** A folder's sub-folders by name, without those whose names hide them. */
  public List<Path> foldersIn(Account owner, Path folder) {
    requireChooser(owner);
    try (Stream<Path> inside = Files.list(folder)) {
      return inside
          .filter(it -> !String.valueOf(it.getFileName()).matches("[.$].*"))
          .filter(Files::isDirectory)
          .sorted(Comparator.comparing(Path::toString, String.CASE_INSENSITIVE_ORDER))
          .toList();
    } catch (IOException e) {
      throw BadInputException.of(folder, e);
    }
  }

  Optional<Path> current() {
    return Optional.ofNullable(settings.library()).or(this::chosen);
  }

  void set(Account owner, @Nullable Path folder) {
    requireChooser(owner);
    if (folder != null && overlapsData(folder)) {
      throw new BadInputException(
          "that folder overlaps Mosaic's own, " + data.root() + "; choose one with only music");
    }
    db.sql("update server_setting set music_folder = ?")
        .param(folder == null ? "" : data.locationOf(folder))
        .update();
  }

  /** The data folder may have been moved or restored into the chosen one since. */
  private Optional<Path> chosen() {
    return Optional.of(
            db.sql("select music_folder from server_setting").query(String.class).single())
        .filter(location -> !location.isEmpty())
        .map(data::fileAt)
        .filter(folder -> !overlapsData(folder));
  }

  private boolean isChoosable() {
    return settings.library() == null && !settings.isExposed();
  }

  private void requireChooser(Account user) {
    if (!user.owner()) {
      throw new ForbiddenException("only the server's owner has a music folder");
    } else if (!isChoosable()) {
      throw new ForbiddenException("this server's music folder is set with --library");
    }
  }

  /** The data folder holds other users' uploads, which must not become the owner's songs. */
  private boolean overlapsData(Path folder) {
    Path music = real(folder);
    return Stream.of(data.root(), data.uploads())
        .map(MusicFolderSetting::real)
        .anyMatch(own -> own.startsWith(music) || music.startsWith(own));
  }

  private static Path real(Path folder) {
    try {
      return folder.toRealPath();
    } catch (IOException e) {
      return folder;
    }
  }
}
