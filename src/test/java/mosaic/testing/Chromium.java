package mosaic.testing;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** One Chromium process, which runs for as long as any of its browser contexts is open. */
final class Chromium {
  private static Playwright playwright;
  private static Browser browser;

  private Chromium() {}

  /** Opens a browser context, which has its own cookies and storage. */
  static BrowserContext open(Browser.NewContextOptions options) {
    if (browser == null) {
      playwright = Playwright.create();
      browser =
          playwright
              .chromium()
              .launch(
                  new BrowserType.LaunchOptions()
                      .setExecutablePath(program())
                      .setArgs(
                          List.of(
                              "--disable-background-networking", "--disable-component-update")));
    }
    return browser.newContext(options);
  }

  static void close(BrowserContext profile) {
    profile.close();
    if (browser.contexts().isEmpty()) {
      playwright.close();
      browser = null;
    }
  }

  private static Path program() {
    return Stream.concat(
            Stream.ofNullable(System.getenv("CHROMIUM")).map(Path::of),
            Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(dir -> Path.of(dir, "chromium")))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(
            () -> new IllegalStateException("Put chromium on PATH, or name it in CHROMIUM"));
  }
}
