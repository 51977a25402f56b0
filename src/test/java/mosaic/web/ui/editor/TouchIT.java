package mosaic.web.ui.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import java.util.List;
import java.util.Map;
import mosaic.testing.SharedServer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The editor on a tablet and the lists on a phone, with Chromium's emulated touch screen. */
@ExtendWith(SharedServer.Provider.class)
@Tag("browser")
class TouchIT {
  private static final int STEPS = 6;
  private static final String OFF_SCREEN =
      """
      (selector) => [...document.querySelectorAll(selector)]
        .filter((it) => it.offsetWidth > 0 && it.getBoundingClientRect().right > innerWidth)
        .map((it) => it.textContent)
      """;

  private record Finger(int id, double x, double y) {}

  private CDPSession screen;

  @Test
  void fingersDragHoldAndPinch(SharedServer server) {
    try (var user = server.newUser("Tabitha")) {
      Page page = user.page();
      page.setViewportSize(1024, 768);
      screen = page.context().newCDPSession(page);
      send("Emulation.setTouchEmulationEnabled", Map.of("enabled", true, "maxTouchPoints", 2));
      user.newRemix();
      assertThat((List<?>) page.evaluate(OFF_SCREEN, "button, select, a")).isEmpty();

      // More sideways than upwards, which the browser would take for a scroll.
      Locator section = page.locator(".strip").first().locator(".section").last();
      section.waitFor();
      slide(List.of(on(section)), List.of(new Finger(0, user.xOf(1), user.yOf(1))));
      user.seesBlocks("Track 1, at bar 1,");

      Locator block = user.blocks().first();
      touch("touchStart", List.of(on(block)));
      Locator duplicate = page.locator(".context-menu").getByText("Duplicate");
      duplicate.waitFor();
      touch("touchEnd", List.of());
      touch("touchStart", List.of(on(duplicate)));
      touch("touchEnd", List.of());
      user.seesBlocks("Track 1, at bar 1,", "Track 1");

      doublesWhenPinched(block);
      doublesWhenPinched(page.locator(".strip").first());
      assertThat(block.getAttribute("aria-label")).contains("Track 1, at bar 1,");

      page.setViewportSize(360, 740);
      page.navigate("/library");
      page.locator(".song-link").first().waitFor();
      assertThat((List<?>) page.evaluate(OFF_SCREEN, "button, a, input")).isEmpty();
      assertThat(user.scriptErrors()).isEmpty();
    }
  }

  private void doublesWhenPinched(Locator item) {
    double width = item.boundingBox().width;
    Finger thumb = on(item);
    slide(
        List.of(thumb, new Finger(1, thumb.x + 100, thumb.y)),
        List.of(thumb, new Finger(1, thumb.x + 200, thumb.y)));
    item.page().waitForCondition(() -> item.boundingBox().width > 1.95 * width);
    assertThat(item.boundingBox().width / width).isCloseTo(2, within(0.05));
  }

  private static Finger on(Locator item) {
    BoundingBox box = item.boundingBox();
    return new Finger(0, box.x + box.width / 2, box.y + box.height / 2);
  }

  private void slide(List<Finger> from, List<Finger> to) {
    touch("touchStart", from);
    for (int step = 1; step <= STEPS; step++) {
      double share = (double) step / STEPS;
      touch("touchMove", from.stream().map(it -> between(it, to.get(it.id), share)).toList());
    }
    touch("touchEnd", List.of());
  }

  private static Finger between(Finger from, Finger to, double share) {
    return new Finger(from.id, from.x + share * (to.x - from.x), from.y + share * (to.y - from.y));
  }

  private void touch(String type, List<Finger> fingers) {
    send("Input.dispatchTouchEvent", Map.of("type", type, "touchPoints", fingers));
  }

  private void send(String method, Map<String, ?> parameters) {
    screen.send(method, new Gson().toJsonTree(parameters).getAsJsonObject());
  }
}
