package mosaic.web.ui.library;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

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

@ExtendWith(SharedServer.Provider.class)
@Tag("browser")
class MusicFolderIT {
  @Test
  void theOwnerBrowsesToAFolderAndLaterStopsScanningIt(SharedServer server, @TempDir Path folder)
      throws IOException {
    Path album = Files.createDirectory(folder.resolve("Été <b>曲"));
    BrowserUser owner = server.owner();
    owner.page().navigate("/library");

    owner.button("Music folder…").click();
    owner.labelled("Folder").fill(folder + "/none");
    owner.button("Use this folder").click();
    assertThat(owner.page().getByText("There is no such folder")).isVisible();
    owner.labelled("Folder").fill(folder.toString());
    owner.press("Enter");
    owner.button("Été <b>曲").click();
    assertThat(owner.labelled("Folder")).hasValue(album.toString());
    Assertions.assertThat(Axe.violations(owner.page())).isEmpty();
    owner.button("Use this folder").click();
    assertThat(owner.button("Rescan music folder")).hasAttribute("title", album.toString());

    owner.button("Music folder…").click();
    owner.button("Stop scanning").click();
    assertThat(owner.button("Rescan music folder")).isHidden();
  }
}
