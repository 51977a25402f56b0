package mosaic.web.ui.editor;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.KeyboardModifier;
import com.microsoft.playwright.options.MouseButton;
import java.nio.file.Path;
import java.util.List;
import mosaic.music.Stem;
import mosaic.recipe.PlacedTransition;
import mosaic.recipe.Recipe;
import mosaic.recipe.RecipeJson;
import mosaic.testing.Axe;
import mosaic.testing.BrowserUser;
import mosaic.testing.SharedServer;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Making a whole remix, and rearranging one, on the demo songs. */
@ExtendWith(SharedServer.Provider.class)
@Tag("browser")
class ArrangingIT {
  /**
   * Counts in the page what a person does: each click or drag, each key but a modifier, each turn
   * of the wheel and each scroll of the shelf, which Playwright does unasked. Choosing from a list
   * takes two.
   */
  private static final String COUNT_ACTIONS =
      """
      () => {
        window.actions = 0;
        const count = (type, weigh) => addEventListener(type, (it) => (actions += weigh(it)), true);
        count("pointerdown", () => 1);
        count("wheel", () => 1);
        count("keydown", ({ key }) => (/^(Shift|Control|Alt|Meta)$/.test(key) ? 0 : 1));
        count("change", ({ target }) => (target.matches("select") ? 2 : 0));
        count("scroll", ({ target }) => (target.closest?.(".shelf") ? 1 : 0));
      }
      """;

  @AutoClose private static BrowserUser user;
  private static Page page;

  @BeforeAll
  static void start(SharedServer server) {
    user = server.newUser("Arno");
    page = user.page();
  }

  @AfterEach
  void noScriptFailed() {
    Assertions.assertThat(user.scriptErrors()).isEmpty();
  }

  @Test
  void aTwoMinuteRemixTakesAtMostFifteenActions(@TempDir Path folder) {
    page.navigate("/");
    user.button("New remix").waitFor();
    page.evaluate(COUNT_ACTIONS);

    user.button("New remix").click();
    pickFromTo("Lantern Street", "Intro", "Chorus");
    user.drag(page.locator(".picked:visible"), 1, 1);
    user.seesBlocks("Lantern Street; Intro to chorus.*at bar 1, 96 beats");

    pickFromTo("Kite Season", "Verse", "Bridge");
    dropAt(page.locator(".picked:visible"), user.blocks().first(), 1, 1);
    user.press("x");
    transition().waitFor();
    user.press("o");

    user.labelled("Part of Last Tram").selectOption("vocals");
    dropAt(user.section("Last Tram", "Chorus"), user.blocks().first(), 4 / 24.0, 2);
    user.button("Take its voice out").click();
    assertThat(user.blocks().and(page.getByLabel("instrumental"))).hasCount(1);
    user.press("Space");
    assertThat(page.locator(".clock b")).not().hasText("1.1");
    Assertions.assertThat((int) page.evaluate("actions")).isBetween(10, 15);

    // 20 bars at 118 BPM, 8 in the ramp and 36 at 126 BPM last 124.99 seconds.
    assertThat(user.labelled("Length of the remix")).hasText("2:04 · 64 bars");
    user.button("Stop").click();
    user.button("Export").click();
    Recipe recipe = RecipeJson.read(user.download(page.getByText("Download recipe"), folder));
    Assertions.assertThat(recipe.seconds()).isBetween(124.9, 125.0);
    Assertions.assertThat(recipe.intactTransitions())
        .singleElement()
        .matches(PlacedTransition::isBlend);
    Assertions.assertThat(recipe.blocks())
        .anyMatch(it -> it.at().value() == 0 && it.from().bar() == 1)
        .anyMatch(it -> it.end().equals(recipe.end()) && it.fades().fadeOut() == 16);
    Assertions.assertThat(recipe.tracks())
        .filteredOn(
            track -> track.blocks().stream().anyMatch(it -> it.sound().stem() == Stem.VOCALS))
        .singleElement()
        .matches(track -> track.blocks().size() == 1);
  }

  @Test
  void barsMarkersAndATransitionAreRearrangedByPointerAndKeys() {
    user.newRemix();
    user.drag(user.section("Copper Sky", "Verse"), 1, 1);
    user.drag(user.section("Kite Season", "Chorus"), 1, 9);
    user.blocks().nth(1).click(new Locator.ClickOptions().setButton(MouseButton.RIGHT));
    assertThat(menuItem("Smooth this transition").locator("kbd")).hasText("X");
    menuItem("Smooth this transition").click();
    user.seesBlocks("at bar 1,", "at bar 9,", "at bar 5, 16 beats", "at bar 9, 16 beats");
    transition().locator(".edge.end").hover();
    sweepTo(11);
    user.seesBlocks("at bar 1,", "at bar 9,", "at bar 7, 8 beats", "at bar 9, 8 beats");

    page.mouse().click(user.xOf(3), rulerY());
    user.press("m");
    page.keyboard().type("<b>Hook");
    user.press("Enter");
    user.button("<b>Hook").waitFor();
    page.mouse().move(user.xOf(1), rulerY());
    sweepTo(3);
    user.press("Control+d");
    user.seesBlocks("at bar 1, 8 beats", "at bar 3, 32", "at bar 11,", "at bar 9,", "at bar 11,");
    assertThat(user.labelled("Length of the remix")).containsText("18 bars");
    page.mouse().move(user.xOf(4), rulerY());
    sweepTo(18);
    user.seesBlocks(
        "at bar 1, 32", "at bar 9,", "bars 5–6.*at bar 17, 8", "at bar 7,", "at bar 9,");

    user.press("Shift+F10");
    Assertions.assertThat(Axe.violations(page)).isEmpty();
    user.press("ArrowDown", "ArrowDown", "Enter");
    assertThat(user.labelled("Length of the remix")).containsText("16 bars");
    user.press("Home", ">");
    assertThat(page.locator(".ruler-panel")).containsText("<b>HookBar 3");
    user.press(">", "Delete");
    user.seesBlocks("at bar 1, 32", "at bar 9, 32");
    assertThat(page.locator(".flag")).hasText("<b>Hook");
    user.press("Control+z");
    assertThat(transition()).containsText("126 BPM · A major");
  }

  private static void pickFromTo(String song, String first, String last) {
    user.section(song, first).click();
    user.section(song, last)
        .click(new Locator.ClickOptions().setModifiers(List.of(KeyboardModifier.SHIFT)));
  }

  /** Drags something to a track, at a share of the way along a block. */
  private static void dropAt(Locator from, Locator block, double share, int track) {
    BoundingBox box = block.boundingBox();
    user.dragTo(from, box.x + share * box.width + 2, user.yOf(track));
  }

  private static void sweepTo(int bar) {
    page.mouse().down();
    page.mouse().move(user.xOf(bar), rulerY(), new Mouse.MoveOptions().setSteps(4));
    page.mouse().up();
  }

  private static double rulerY() {
    return page.locator(".ruler").boundingBox().y + 10;
  }

  private static Locator transition() {
    return page.locator(".transition");
  }

  private static Locator menuItem(String name) {
    return page.getByRole(AriaRole.MENUITEM, new Page.GetByRoleOptions().setName(name));
  }
}
