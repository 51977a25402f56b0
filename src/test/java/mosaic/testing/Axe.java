package mosaic.testing;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Deque's accessibility checker, which {@code npm ci} installs. */
public final class Axe {
  private static final Path SCRIPT = Programs.ROOT.resolve("node_modules/axe-core/axe.min.js");

  /** Vaadin puts its loading bar outside the page's landmarks, and offers no other place. */
  private static final String RUN =
      """
      async (options) => {
        const { violations } = await axe.run(
          { exclude: ["vaadin-connection-indicator"] }, { resultTypes: ["violations"], ...options });
        return violations.flatMap(({ id, nodes }) =>
          nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`));
      }
      """;

  /** What is fading in, or from one scheme's colour to the other's, has too little contrast. */
  private static final String SETTLED =
      """
      (scheme) => {
        if (document.documentElement.getAttribute("theme") !== scheme) return false;
        const roots = [document, ...[...document.querySelectorAll("*")].map((it) => it.shadowRoot)];
        for (const animation of roots.flatMap((root) => root?.getAnimations() ?? []))
          if (animation instanceof CSSTransition) animation.finish();
        return !document.querySelector("[opening], [closing]");
      }
      """;

  private Axe() {}

  /**
   * The current page's violations of axe-core's rules, and of those on contrast in the dark scheme.
   */
  public static List<String> violations(Page page) {
    if (page.evaluate("window.axe?.version") == null) {
      page.addScriptTag(new Page.AddScriptTagOptions().setPath(SCRIPT));
    }
    List<String> dark = run(page, ColorScheme.DARK, Map.of("runOnly", "color-contrast"));
    return Stream.concat(dark.stream(), run(page, ColorScheme.LIGHT, Map.of()).stream()).toList();
  }

  private static List<String> run(Page page, ColorScheme scheme, Map<String, String> options) {
    String name = scheme.name().toLowerCase(Locale.ROOT);
    page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(scheme));
    page.waitForFunction(SETTLED, name);
    return ((List<?>) page.evaluate(RUN, options)).stream().map(it -> name + ": " + it).toList();
  }
}
