package mosaic.web.ui.editor;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mosaic.testing.BrowserUser;
import mosaic.testing.FaultyProxy;
import mosaic.testing.SharedServer;
import mosaic.testing.Signals;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Two people on one remix, in real browsers. Whatever they write has markup in it. */
@ExtendWith(SharedServer.Provider.class)
@Tag("browser")
class CollaborationIT {
  private static final String MARKUP = "<img src=x onerror=throw(1)>";
  private static final String BEN = "Ben " + MARKUP;

  @TempDir Path files;

  @Test
  void twoPeopleEditUndoLoseAConnectionAndEndUpTheSame(SharedServer server) throws IOException {
    try (var network = new FaultyProxy(server.address());
        var ann = server.newUser("Ann");
        var ben = new BrowserUser(network.address())) {

      ben.join(URI.create(server.owner().invite()).getPath(), BEN);
      ann.newRemix();
      String link = share(ann);
      ben.page().navigate("/shared");
      ben.page().getByText("Untitled remix").click();
      ann.labelled("Also here").getByLabel(BEN).waitFor();

      editAndUndo(ann, ben);
      loseTheConnection(ann, ben, network);
      commentAndRestore(ann, ben);
      forkAndVisit(ann, ben, link);

      for (BrowserUser user : List.of(ann, ben)) {
        assertThat(user.page().locator("img[src=x]")).hasCount(0);
        Assertions.assertThat(user.scriptErrors()).isEmpty();
      }
    }
  }

  private static String share(BrowserUser owner) {
    owner.button("Share").click();
    owner.labelled("Somebody's name").fill(BEN);
    owner.button("Add").click();
    owner.button("Remove " + BEN).waitFor();
    owner.button("Make a viewing link").click();
    String link = owner.labelled("Viewing link").inputValue();
    owner.button("Done").click();
    return URI.create(link).getPath();
  }

  private static void editAndUndo(BrowserUser ann, BrowserUser ben) {
    ann.drag(ann.section("Copper Sky", "Chorus"), 1, 1);
    ben.drag(ben.section("Lantern Street", "Verse"), 2, 1);
    bothSee(ann, ben, "^Copper Sky;.*at bar 1,", "^Lantern Street;.*at bar 1,");
    assertThat(ann.page().locator(".mark .selecting")).hasText(BEN);

    ann.button("Solo").first().press("Enter");
    ann.button("Mute").last().press("Enter");
    assertThat(ben.button("Mute").last()).hasAttribute("aria-pressed", "true");
    assertThat(ann.button("Solo").first()).hasAttribute("aria-pressed", "true");
    assertThat(ben.button("Solo").first()).hasAttribute("aria-pressed", "false");

    ann.press("ArrowRight");
    ben.press("ArrowRight", "ArrowRight");
    bothSee(ann, ben, "at bar 2,", "at bar 3,");
    ann.press("Control+z");
    bothSee(ann, ben, "at bar 1,", "at bar 3,");

    ann.blocks().nth(1).click();
    ann.press("ArrowRight");
    bothSee(ann, ben, "at bar 1,", "at bar 4,");
    ben.press("Control+z");
    ben.page().getByText("Cannot undo move: the block has been changed since.").waitFor();
  }

  /** Ben's first gesture arrives but its answer does not, and his second waits in the browser. */
  private static void loseTheConnection(BrowserUser ann, BrowserUser ben, FaultyProxy network) {
    network.loseAnswers();
    ben.press("Control+d");
    assertThat(ann.blocks()).hasCount(3);
    network.cut();
    ben.press("ArrowRight");
    assertThat(ben.page().locator(".saved")).hasText("Offline");
    ann.blocks().first().click();
    ann.press("ArrowRight");
    ann.labelled("Remix title").fill(MARKUP);
    ann.press("Enter");
    ann.seesBlocks("at bar 2,", "at bar 4,", "at bar 12,");

    network.restore();
    bothSee(ann, ben, "at bar 2,", "at bar 4,", "at bar 13,");
    assertThat(ben.labelled("Remix title")).hasValue(MARKUP);
    ann.blocks().first().click();
    ann.press("ArrowLeft");
    bothSee(ann, ben, "at bar 1,", "at bar 4,", "at bar 13,");
  }

  private static void commentAndRestore(BrowserUser ann, BrowserUser ben) {
    ben.button("Comments").click();
    ben.page().mouse().click(ben.xOf(5), ben.page().locator(".ruler").boundingBox().y + 12);
    ben.labelled("New comment").fill(MARKUP);
    ben.button("Comment on bar 5").click();
    ann.button("Comments on bar 5").click();
    assertThat(ann.page().locator(".comment-list p")).hasText(MARKUP);

    ann.button("History").click();
    Locator duplicated =
        ann.page()
            .locator(".step", new Page.LocatorOptions().setHasText("Duplicate: Lantern Street"));
    assertThat(duplicated).containsText(BEN);
    duplicated.click();
    ann.page()
        .locator("mosaic-player")
        .getByLabel("Play", new Locator.GetByLabelOptions().setExact(true))
        .click();
    Assertions.assertThat(Signals.rms(ann.listen(1))).isGreaterThan(0.01);
    ann.button("Restore this version").click();
    bothSee(ann, ben, "at bar 1,", "at bar 4,", "at bar 12,");
  }

  private void forkAndVisit(BrowserUser ann, BrowserUser ben, String link) throws IOException {
    ann.button("Share").click();
    ann.button("Remove " + BEN).click();
    ben.page().getByText("There is no such remix").waitFor();
    ben.page().navigate(link);
    ben.button("Fork").click();
    ben.page().waitForURL("**/remixes/*");
    ben.page().navigate(ben.page().url().replace("/remixes/", "/r/"));
    ben.page().getByText("Based on Untitled remix by Ann").waitFor();

    ben.page().navigate("/account");
    ben.labelled("Current password").fill(BrowserUser.PASSWORD);
    ben.labelled("New password").fill("longer still");
    ben.button("Change password").click();
    ben.page().getByText("Your password is changed").waitFor();
    ben.page().reload();
    ben.labelled("Your password").fill("longer still");
    ben.button("Delete my account").click();
    ben.page().getByText("Look at the gallery").waitFor();

    ben.page().navigate(link);
    ben.button("Play").click();
    Assertions.assertThat(Signals.rms(ben.listen(1))).isGreaterThan(0.01);
    Path recipe = ben.download(ben.page().getByText("Download recipe"), files);
    Assertions.assertThat(Files.readString(recipe)).contains("\"author\": \"Ann\"");
    ann.button("Revoke the viewing link").click();
    ben.page().getByText("This remix is not shared with you").waitFor();
  }

  private static void bothSee(BrowserUser ann, BrowserUser ben, String... blocks) {
    ann.seesBlocks(blocks);
    ben.seesBlocks(blocks);
  }
}
