package mosaic.web.ui.library;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import mosaic.testing.Axe;
import mosaic.testing.BrowserUser;
import mosaic.testing.SharedServer;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** From a playlist file to the DJ and the shelf, on the demo songs in a real browser. */
@ExtendWith(SharedServer.Provider.class)
@Tag("browser")
class PlaylistsIT {
  @Test
  void anImportedPlaylistIsEditedAndNarrowsTheDjAndTheShelf(
      SharedServer server, @TempDir Path files) throws IOException {
    String m3u = "C:\\Music\\Low-Tide.mp3\n/home/a/<b>Lost.mp3\nkite-season.flac\n";
    try (BrowserUser user = server.newUser("Paula")) {
      Page page = user.page();
      page.navigate("/playlists");
      user.button("Import playlists").click();
      user.choose("Choose a file", Files.writeString(files.resolve("Friday.m3u8"), m3u));
      assertThat(page.getByText("1: <b>Lost.mp3")).isVisible();
      user.button("Import the ticked").click();
      page.getByText("Imported 1 playlist").waitFor();
      user.button("Close").click();
      page.getByText("1 song not found").click();
      assertThat(page.locator(".missing-songs")).hasText("<b>Lost.mp3");
      user.button("Move Kite Season up").click();
      page.locator("vaadin-combo-box input").fill("Attic");
      page.locator("vaadin-combo-box-item:visible", new Page.LocatorOptions().setHasText("Attic"))
          .click();
      assertThat(page.locator(".page-head")).containsText("3 songs");
      Assertions.assertThat(Axe.violations(page)).isEmpty();

      page.getByText("Play in the auto-DJ").click();
      page.getByText("In its order").click();
      user.button("Start the mix").click();
      assertThat(page.locator(".playing h2")).containsText("Kite Season");
      assertThat(page.locator(".next h2")).containsText("Low Tide");

      user.newRemix();
      user.labelled("Playlist").selectOption("Friday");
      assertThat(page.locator(".song"))
          .containsText(new String[] {"Kite Season", "Low Tide", "Attic Waltz"});
      assertThat(page.locator(".song")).hasCount(3);
      Assertions.assertThat(user.scriptErrors()).isEmpty();
    }
  }
}
