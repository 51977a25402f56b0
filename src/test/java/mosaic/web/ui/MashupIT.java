package mosaic.web.ui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.util.regex.Pattern;
import mosaic.testing.SharedServer;
import mosaic.testing.Signals;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The mashup page and the bar that steers a mashup, on the demo songs in a real browser. */
@ExtendWith(SharedServer.Provider.class)
@Tag("browser")
class MashupIT {
  private static final String BLOCKS =
      "[...document.querySelectorAll('.block')].map((block) => block.ariaLabel).join()";

  @Test
  void threeClicksLeadFromTheLibraryToHearingAMashup(SharedServer server) {
    try (var user = server.newUser("Masha")) {
      Page page = user.page();
      page.navigate("/library");
      page.getByText("Make a mashup").click();
      Locator best = page.locator(".mashup-pair").first();
      assertThat(best).containsText(Pattern.compile(" over .*Harmony \\d+%"));
      String title = best.locator("p").first().textContent();
      best.getByText("Make").click();
      user.button("Play").click();
      Assertions.assertThat(Signals.rms(user.listen(1))).isGreaterThan(0.01);
      user.button("Stop").click();
      assertThat(user.labelled("Remix title")).hasValue(title);

      Object first = page.evaluate(BLOCKS);
      user.button("Another").click();
      page.waitForFunction("first => " + BLOCKS + " !== first", first);
      user.button("Undo").click();
      page.waitForFunction("first => " + BLOCKS + " === first", first);

      page.setViewportSize(360, 740);
      page.navigate("/mashup");
      best.getByLabel("Play " + title).click();
      Assertions.assertThat(Signals.rms(user.listen(1))).isGreaterThan(0.01);
      Assertions.assertThat(
              page.locator("main").evaluate("main => main.scrollWidth - main.clientWidth"))
          .isEqualTo(0);
      Assertions.assertThat(user.scriptErrors()).isEmpty();
    }
  }
}
