package mosaic.web.ui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import mosaic.testing.BrowserUser;
import mosaic.testing.SharedServer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A friend comes into a remix by one link, in a real browser. */
@ExtendWith(SharedServer.Provider.class)
@Tag("browser")
class EditingLinkIT {
  private static final String ALLOW = "Anybody with an editing link may make an account";

  @Test
  void aFriendMakesAnAccountOrSignsInAndLandsInTheRemix(SharedServer server) {
    BrowserUser host = server.owner();
    host.newRemix();
    host.page().waitForURL("**/remixes/*");
    String remix = host.page().url();
    host.button("Share").click();
    host.button("Make an editing link").click();
    String link = host.labelled("Editing link").inputValue();
    host.page().getByText(ALLOW).click();

    try (var friend = new BrowserUser(server.address())) {
      friend.page().navigate(link);
      friend.page().getByText("Owner invites you to edit “Untitled remix”").waitFor();
      friend.fillIn("Fran");
      friend.button("Start remixing").click();
      assertThat(friend.page()).hasURL(remix);
      friend.drag(friend.section("Copper Sky", "Chorus"), 1, 1);
      host.seesBlocks("^Copper Sky");

      host.button("Remove Fran").click();
      host.page().getByText(ALLOW).click();
      friend.button("Sign out").click();
      friend.page().getByText("Look at the gallery").waitFor();
      friend.page().navigate(link);
      friend.page().getByText("Sign in, and it opens next").waitFor();
      friend.fillIn("Fran");
      friend.button("Sign in").click();
      friend.seesBlocks("^Copper Sky");
      assertThat(friend.page()).hasURL(remix);

      host.button("Revoke the editing link").click();
      host.button("Make an editing link").waitFor();
      friend.page().navigate(link);
      friend.page().getByText("This link no longer works").waitFor();
    }
  }
}
