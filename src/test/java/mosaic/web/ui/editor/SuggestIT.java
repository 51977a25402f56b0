package mosaic.web.ui.editor;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import mosaic.audio.Pcm;
import mosaic.testing.BrowserUser;
import mosaic.testing.SharedServer;
import mosaic.testing.Signals;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The slot and the DJ, on the demo songs in a real browser. */
@ExtendWith(SharedServer.Provider.class)
@Tag("browser")
class SuggestIT {

  @TempDir Path files;

  private static BrowserUser user;
  private static Page page;

  @BeforeAll
  static void start(SharedServer server) {
    user = server.newUser("Sue");
    page = user.page();
  }

  @AfterAll
  static void stop() {
    user.close();
  }

  @AfterEach
  void noScriptFailed() {
    Assertions.assertThat(user.scriptErrors()).isEmpty();
  }

  @Test
  void theSlotLightsUpWhatFitsToBeHeardAndPlaced() {
    user.newRemix();
    user.drag(user.section("Lantern Street", "Chorus"), 1, 1);
    page.getByText("Click to recommend").click();
    Locator best = page.locator(".fit.exact").first();
    best.getByText("Same").click();
    assertThat(page.locator(".song").first()).containsText("the same chords");
    Assertions.assertThat(Signals.rms(user.listen(1))).isGreaterThan(0.01);
    best.getByText("+").click();
    user.seesBlocks(
        "^Lantern Street;.*Track 1, at bar 1, 32", "^(?!Lantern).*Track 2, at bar 1, 32");

    page.getByText("What could come next").click();
    page.locator(".fit").first().getByText("+").click();
    user.seesBlocks("Track 1, at bar 1,", "Track 2, at bar 1,", "Track 2, at bar 9,");
    user.button("Smooth this transition").click();
    assertThat(user.blocks()).hasCount(5);

    user.labelled("Search songs").fill("Am F C G");
    assertThat(user.strip("Lantern Street").locator(".fit.exact").first()).isVisible();
    assertThat(page.locator(".song:not(:has(.fit))")).hasCount(0);
  }

  @Test
  void theDjPlaysThroughATransition() throws IOException {
    page.navigate("/dj");
    choose("First song", "Kite Season");
    user.button("Start the mix").click();
    assertThat(page.locator(".playing h2")).containsText("Kite Season");
    choose("Play this next", "Lantern Street");
    assertThat(page.locator(".next"))
        .containsText(Pattern.compile("Lantern Street.*Its beat is \\d+% alike"));
    user.listen(1);
    user.button("Skip").click();
    assertThat(page.locator(".playing h2")).containsText("Lantern Street");

    float[] sound = user.listen(3);
    int second = Pcm.MIX_RATE;
    Assertions.assertThat(sound.length).isGreaterThan(10 * second);
    Assertions.assertThat(
            Signals.rms(Arrays.copyOfRange(sound, sound.length - second, sound.length)))
        .isGreaterThan(0.01);
    Assertions.assertThat(Files.readAllLines(user.download(page.getByText("Track list"), files)))
        .hasSize(3)
        .startsWith("0:00:00  Mosaic Demo Band – Kite Season");
    user.button("Open as remix").click();
    assertThat(user.labelled("Remix title")).hasValue("Auto-DJ mix");
  }

  @Test
  void stylesAreHeardOnTheMapAndLaidUnderASong() {
    page.navigate("/styles");
    page.getByLabel("Thrash · Metal").press("Enter");
    Assertions.assertThat(Signals.rms(user.listen(1))).isGreaterThan(0.01);
    assertThat(page.locator(".mine")).hasCount(6);
    assertThat(page.locator(".field .genre"))
        .hasText(page.locator(".legend button").allTextContents().toArray(String[]::new));

    user.newRemix();
    user.drag(user.section("Kite Season", "Chorus"), 1, 1);
    user.button("Add a beat that fits").click();
    user.seesBlocks("^Kite Season", "style; Track 2, at bar 1, 32");
    user.button("Backings").click();
    user.labelled("Style").selectOption("Reggae");
    assertThat(page.locator(".song")).hasCount(6);
    user.drag(user.strip("Ska").locator(".section"), 3, 9);
    user.seesBlocks("^Kite Season", "style", "^Ska; Reggae style.*at bar 9, 32");
    user.button("Bass").click();
    assertThat(user.button("Bass")).hasAttribute("aria-pressed", "false");

    user.blocks().first().click();
    user.button("Similar groove").click();
    assertThat(page.locator(".song").first()).containsText(Pattern.compile("Groove \\d+% alike"));
  }

  private static void choose(String menu, String song) {
    page.locator("vaadin-combo-box", new Page.LocatorOptions().setHasText(menu))
        .locator("input")
        .fill(song);
    page.locator("vaadin-combo-box-item:visible", new Page.LocatorOptions().setHasText(song))
        .click();
  }
}
