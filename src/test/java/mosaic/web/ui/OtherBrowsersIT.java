package mosaic.web.ui;

import static mosaic.testing.AudioTap.opening;
import static mosaic.testing.WebDriverUser.CONTROL;
import static mosaic.testing.WebDriverUser.ESCAPE;
import static mosaic.testing.WebDriverUser.HOME;
import static mosaic.testing.WebDriverUser.button;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import mosaic.testing.AudioTap;
import mosaic.testing.BrowserUser;
import mosaic.testing.Programs;
import mosaic.testing.SharedServer;
import mosaic.testing.Signals;
import mosaic.testing.WebDriver;
import mosaic.testing.WebDriverUser;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The main journey in Firefox and in WebKit; {@code bin/check-browsers} runs it. */
@ExtendWith(SharedServer.Provider.class)
@Tag("other-browsers")
class OtherBrowsersIT {
  private static final String BLOCK = "(//*[contains(@class, 'block') and @data-id])";

  @TempDir Path files;

  @ParameterizedTest
  @EnumSource
  void aNewUserRemixesAndHearsWhatIsExported(WebDriver.Engine engine, SharedServer server)
      throws IOException {
    try (var user = new WebDriverUser(engine, server.address())) {
      try {
        joinAndAddASong(user, server.owner().invite(), engine.name());
        remixAndExport(user);
        hearAMashupAndTheDj(user);
        assertThat(user.scriptErrors()).isEmpty();
      } finally {
        user.screenshot(Path.of("target", engine + ".png"));
      }
    }
  }

  private void joinAndAddASong(WebDriverUser user, String invitation, String name) {
    user.open(invitation);
    user.type("//vaadin-text-field/input", name);
    user.type("//vaadin-password-field/input", BrowserUser.PASSWORD);
    user.click(button("Start remixing"));
    user.find(BLOCK);
    user.click(button("Play"));
    assertThat(Signals.peak(user.listen(1))).isGreaterThan(0.1);

    user.click("//nav/a[.='Library']");
    user.choose(
        "Add songs",
        Signals.writeWav(files.resolve("First.wav"), Signals.song("Journey", 104, "D").render()));
    user.find("//*[.='104 BPM · 4/4']");
  }

  private void remixAndExport(WebDriverUser user) throws IOException {
    user.click("//nav/a[.='Remixes']");
    user.click(button("New remix"));
    user.dragToTracks("//*[@aria-label='Sections and chords of First']//*[@class='section']", 1);
    user.find(
        BLOCK
            + "[starts-with(@aria-label, 'First; ') and contains(@aria-label, 'Track 1, at bar"
            + " 1,')]");
    assertThat(user.selectedText()).isEmpty();
    user.press(CONTROL, "d");
    user.rightClick(BLOCK + "[2]");
    user.find("//*[@role='menu']");
    user.press(ESCAPE);
    user.find("//*[.='Saved']");

    float[] played = AudioTap.withoutUnderruns(user::underruns, () -> playFromTheStart(user));
    user.click(button("Export"));
    user.click("//label[contains(., 'FLAC')]");
    float[] exported = Programs.decoded(user.download("Export audio", files.resolve("exported")));
    assertThat(Signals.peak(Signals.minus(opening(played), opening(exported)))).isLessThan(1e-4);
    user.press(ESCAPE);
  }

  /** The DJ's page is loaded afresh, so that no earlier click has allowed its sound. */
  private static void hearAMashupAndTheDj(WebDriverUser user) {
    assertThat(user.scriptErrors()).isEmpty();
    user.open("/mashup");
    user.click(button("Make"));
    user.click(button("Play"));
    assertThat(Signals.rms(user.listen(1))).isGreaterThan(0.01);
    assertThat(user.scriptErrors()).isEmpty();

    user.open("/dj");
    user.click(button("Start the mix"));
    assertThat(Signals.rms(user.listen(1))).isGreaterThan(0.01);
  }

  /** Space must stop the sound, and not also press the button that has the focus. */
  private static float[] playFromTheStart(WebDriverUser user) {
    user.press(HOME);
    user.hearsSilence();
    user.click(button("Play"));
    float[] played = user.listen(4);
    user.press(" ");
    user.hearsSilence();
    return played;
  }
}
