package mosaic.testing;

import com.microsoft.playwright.Page;
import java.nio.file.Path;
import java.util.List;

/** Deque's accessibility checker, which {@code npm ci} installs. */
public final class Axe {
  private static final Path SCRIPT = Programs.ROOT.resolve("node_modules/axe-core/axe.min.js");

  /** Vaadin puts its loading bar outside the page's landmarks, and offers no other place. */
  private static final String RUN =
      """
      async () => {
        const { violations } = await axe.run(
          { exclude: ["vaadin-connection-indicator"] }, { resultTypes: ["violations"] });
        return violations.flatMap(({ id, nodes }) =>
          nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`));
      }
      """;

  private Axe() {}

  /** The current page's violations of axe-core's rules. */
  public static List<String> violations(Page page) {
    if (page.evaluate("window.axe?.version") == null) {
      page.addScriptTag(new Page.AddScriptTagOptions().setPath(SCRIPT));
    }
    // A dialog that is fading in has too little contrast.
    page.waitForFunction("!document.querySelector('[opening], [closing]')");
    return ((List<?>) page.evaluate(RUN)).stream().map(String::valueOf).toList();
  }
}
