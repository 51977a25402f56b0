package mosaic.web;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import mosaic.io.BadInputException;
import mosaic.service.platform.ServerSettings;

/** Finds the usual reasons why a server cannot start, and says them in a line each. */
public final class StartupChecks {
  private StartupChecks() {}

  public static void checkFolders(ServerSettings settings) {
    Path library = settings.library();
    if (library != null && !Files.isDirectory(library)) {
      throw new BadInputException("there is no such folder; is its drive plugged in?").in(library);
    }
    if (library != null && settings.data().root().startsWith(library)) {
      throw new BadInputException(
              "the data folder is inside this one, which is never written to; choose another with"
                  + " --data")
          .in(library);
    }
    if (settings.catalog() != null && !Files.isDirectory(settings.catalog())) {
      throw new BadInputException("there is no such folder").in(settings.catalog());
    }
  }

  public static boolean isPortFree(ServerSettings settings) {
    try {
      checkPort(settings);
      return true;
    } catch (BadInputException e) {
      return false;
    }
  }

  static void checkPort(ServerSettings settings) {
    try (var socket = new ServerSocket()) {
      socket.bind(new InetSocketAddress(settings.host(), settings.port()));
    } catch (IOException e) {
      throw new BadInputException(
          "cannot listen on %s, port %s (%s); choose another with --port or --host"
              .formatted(
                  settings.host().getHostAddress(), settings.port(), BadInputException.describe(e)),
          e);
    }
  }
}
