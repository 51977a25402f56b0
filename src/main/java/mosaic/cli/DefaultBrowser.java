package mosaic.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import mosaic.io.OperatingSystem;

/** The user's browser. AWT's Desktop would need a display's libraries, and add a Dock icon. */
final class DefaultBrowser {
  /** A command that runs for longer is the browser itself. */
  private static final int SECONDS_TO_FAIL = 3;

  private DefaultBrowser() {}

  /** Returns false if no browser could be started. */
  static boolean open(String address) throws InterruptedException {
    try {
      Process process =
          new ProcessBuilder(command(address))
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      return !process.waitFor(SECONDS_TO_FAIL, TimeUnit.SECONDS) || process.exitValue() == 0;
    } catch (IOException e) {
      return false;
    }
  }

  private static List<String> command(String address) {
    return switch (OperatingSystem.current()) {
      case WINDOWS -> List.of("rundll32", "url.dll,FileProtocolHandler", address);
      case MACOS -> List.of("open", address);
      case LINUX -> List.of("xdg-open", address);
    };
  }
}
