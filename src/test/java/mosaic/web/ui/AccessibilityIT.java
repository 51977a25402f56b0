package mosaic.web.ui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mosaic.testing.Axe;
import mosaic.testing.BrowserUser;
import mosaic.testing.SharedServer;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every screen and dialog at 1280 by 720 under axe-core in both colour schemes, and the main
 * journey with no pointer. The welcome page, which only a new server has, is checked in {@link
 * JourneyIT}.
 */
@ExtendWith(SharedServer.Provider.class)
@Tag("browser")
class AccessibilityIT {
  private static final String NAME = "Ada";
  private static final int MOST_TABS = 80;
  private static final String COVERING_NOTICE =
      """
      () => {
        const boxes = (names) => [...document.querySelectorAll(names)]
          .map((it) => ({ it, box: it.getBoundingClientRect() }));
        const notices = ".notice, .voice-offer, .update-offer, .tray, vaadin-notification-card";
        return boxes(notices).some(({ it, box: a }) =>
          boxes(`${notices}, .timeline, .inspector, .shelf, vaadin-grid`).some(({ it: other, box: b }) =>
            other !== it
              && Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
              && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1));
      }
      """;

  private static SharedServer server;
  private static BrowserUser user;
  private static Page page;

  private final List<String> faults = new ArrayList<>();

  @BeforeAll
  static void start(SharedServer shared) {
    server = shared;
    user = server.newUser(NAME);
    page = user.page();
    page.setViewportSize(1280, 720);
  }

  @AfterAll
  static void stop() {
    user.close();
  }

  @AfterEach
  void nothingWasFound() {
    Assertions.assertThat(faults).isEmpty();
    Assertions.assertThat(user.scriptErrors()).isEmpty();
  }

  @Test
  void theEditorWithItsPanelsAndDialogs() {
    page.navigate("/");
    check(user, "Night walk");
    page.getByText("Night walk").click();
    user.blocks().first().click();
    user.press("g");
    page.locator(".fit").first().waitFor();
    check(user, "Fits the slot");
    user.button("Track").click();
    user.button("Draw volume").click();
    user.button("Add point").click();
    user.button("Backings").click();
    check(user, "Piano ballad");
    user.button("Master").click();
    user.button("Add a tempo change").click();
    check(user, "Ramp");
    user.button("Comments").click();
    user.labelled("New comment").fill("Louder");
    user.button("Comment on bar 1").click();
    checkDialog("Keys", "On the shelf");
    checkDialog("Export", "As a recipe");
    checkDialog("History", "As it is now");
    user.button("Share").click();
    page.getByText("List it in this server's gallery").click();
    user.button("Make an editing link").click();
    user.button("Make a viewing link").click();
    check(user, "until you revoke the link");
    user.button("Done").click();
    user.button("Comments (1)").click();
    user.button("Selection").click();
    user.button("Attach stems…").click();
    check(user, "Instrumental");
    user.press("Escape");

    try (var guest = new BrowserUser(server.address())) {
      guest.page().navigate("/gallery");
      check(guest, "Night walk");
      guest.page().getByText("Night walk").click();
      check(guest, "Download recipe");
    }
  }

  @Test
  void theSongsPages(@TempDir Path folder) throws IOException {
    page.navigate("/library");
    user.choose("Add songs", Files.writeString(folder.resolve("notes.mp3"), "not audio"));
    check(user, "notes.mp3: it is not");
    user.button("Close").click();
    checkDialog("To rekordbox", "memory cues");
    checkDialog("From a DJ program", "Export Collection");
    checkDialog("Rename Attic Waltz", "Rename song");
    user.choose("Find a clip", folder.resolve("notes.mp3"));
    check(user, "notes.mp3: it is not");
    user.press("Escape");
    link("Attic Waltz").click();
    check(user, "Instrumental");
    link("Styles").click();
    check(user, "Your songs are the squares");
    link("Auto-DJ").click();
    user.button("Start the mix").click();
    check(user, "Track list");
    link("Library").click();
    user.button("Remove Low Tide").click();
    check(user, "Removed Low Tide");
    link("Remixes").click();
    page.getByText("Night walk").click();
    check(user, "Add your copies");
    checkDialog("Replace Low Tide", "Near matches");
  }

  @Test
  void correctingAndReviewing() {
    page.navigate("/library");
    user.labelled("Correct Last Tram").click();
    page.locator(".status-line .place").waitFor();
    user.press("c");
    page.locator(".prompt").getByRole(AriaRole.OPTION).first().waitFor();
    check(user, "Next doubt");
    user.press("E", "Enter");
    user.button("Import").click();
    check(user, "or drop it here");
    user.button("Export").click();
    check(user, "Mosaic JSON");
    user.button("Revisions").click();
    page.locator("button.entry").click();
    check(user, "Use for my copy");
    user.button("Propose fixes").click();
    check(user, "Discard them");
    user.button("Propose").click();

    BrowserUser curator = server.owner();
    curator.page().navigate("/proposals");
    check(curator, "By " + NAME);
    curator.page().getByText("Last Tram").click();
    check(curator, "Accept and publish");
    curator.button("Decline").click();
    check(curator, "Nothing waits here");
  }

  @Test
  void theAccountsAndTheOtherPages() {
    page.navigate("/shared");
    check(user, "Nobody has shared");
    link(NAME).click();
    check(user, "Delete my account");
    link("Remixes").click();
    user.button("Make a mashup").click();
    check(user, "The best pairs");
    page.navigate("/nowhere");
    check(user, "There is no such page");

    BrowserUser owner = server.owner();
    String invitation = owner.invite();
    Locator openToAll = owner.page().getByText("Anybody who can reach this server");
    openToAll.click();
    owner.button("Invite somebody").click();
    check(owner, "Send them this link");
    owner.button("Close").click();
    try (var guest = new BrowserUser(server.address())) {
      guest.page().navigate(invitation);
      check(guest, "Make your account");
      guest.page().navigate("/login?error");
      check(guest, "do not match");
      guest.page().getByText("Make an account").click();
      check(guest, "Make your account");
    }
    openToAll.click();
  }

  @Test
  void aRemixIsMadeAndASongCorrectedByKeyboardAlone() {
    page.navigate("/");
    enter(user.button("Sign out"));
    assertThat(user.labelled("Name")).isFocused();
    page.keyboard().type(NAME);
    user.press("Tab");
    page.keyboard().type(BrowserUser.PASSWORD);
    user.press("Enter");

    enter(user.button("New remix"));
    tabTo(user.labelled("Search songs"));
    page.keyboard().type("copper");
    assertThat(page.locator(".song")).hasCount(1);
    tabTo(user.strip("Copper Sky"));
    user.press("ArrowRight", "ArrowRight", "Enter");
    user.seesBlocks("^Copper Sky; Verse.*at bar 1,");
    user.press("t", "Control+d", "ArrowDown");
    user.seesBlocks("Track 1, at bar 1,", "Track 2, at bar 9,");
    tabTo(user.blocks().last());
    user.press(",");
    assertThat(user.blocks().first()).isFocused();
    enter(user.button("Export"));
    tabTo(page.getByText("Download recipe"));
    user.press("Escape");
    assertThat(user.button("Export")).isFocused();

    enter(link("Remixes"));
    enter(user.button("Delete Untitled remix"));
    assertThat(user.button("Undo")).isFocused();
    user.press("Enter");
    user.button("Delete Untitled remix").waitFor();

    page.navigate("/library");
    tabTo(user.labelled("Search songs"));
    page.keyboard().type("kite");
    page.getByText("1 song", new Page.GetByTextOptions().setExact(true)).waitFor();
    tabTo(user.button("Find a clip"));
    user.press("Tab", "Tab", "End", "Enter");
    assertThat(link("Correct Kite Season")).isFocused();
    user.press("Enter");
    Locator song = page.locator(".close-up");
    assertThat(song).isFocused();
    user.press("c", "E", "Enter");
    assertThat(page.locator(".draft-status")).containsText("Your draft");
    enter(user.button("Revisions"));
    assertThat(page.locator(".side-panel")).isFocused();
    user.press("Escape");
    assertThat(song).isFocused();
  }

  /** Waits for some text, then records the page's violations and any horizontal overflow. */
  private void check(BrowserUser visitor, String text) {
    Page shown = visitor.page();
    shown.getByText(text).filter(new Locator.FilterOptions().setVisible(true)).first().waitFor();
    Axe.violations(shown).forEach(fault -> faults.add("With \"" + text + "\": " + fault));
    if (shown.evaluate(COVERING_NOTICE).equals(true)) {
      faults.add("With \"" + text + "\": a notice covers something");
    }
    if (shown
        .locator("main")
        .evaluate("main => main.scrollWidth > main.clientWidth")
        .equals(true)) {
      faults.add("With \"" + text + "\": the page is cut off");
    }
  }

  private void checkDialog(String opener, String text) {
    user.button(opener).press("Enter");
    check(user, text);
    user.press("Escape");
    assertThat(user.button(opener)).isFocused();
  }

  private static void enter(Locator control) {
    tabTo(control);
    user.press("Enter");
  }

  /** Presses Tab until a control has the focus, and checks that the focus is visible. */
  private static void tabTo(Locator control) {
    for (int i = 0;
        i < MOST_TABS && control.evaluate("it => it.matches(':focus')").equals(false);
        i++) {
      user.press("Tab");
    }
    assertThat(control).isFocused();
    Assertions.assertThat(
            control.evaluate(
                "it => getComputedStyle(it).outlineStyle !== 'none' ||"
                    + " !!it.closest('[focus-ring]')"))
        .isEqualTo(true);
  }

  private static Locator link(String name) {
    return page.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName(name).setExact(true));
  }
}
