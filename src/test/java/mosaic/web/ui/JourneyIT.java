package mosaic.web.ui;

import static mosaic.testing.AudioTap.opening;
import static mosaic.testing.Programs.ffmpeg;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import mosaic.testing.AudioTap;
import mosaic.testing.Axe;
import mosaic.testing.BrowserUser;
import mosaic.testing.Programs;
import mosaic.testing.RunningServer;
import mosaic.testing.Signals;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From an empty data folder to an exported remix, in a real browser. */
@Tag("browser")
class JourneyIT {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  @TempDir Path data;
  @TempDir Path songs;
  @TempDir Path saved;

  @Test
  void aNewUserMakesARemixOfTheirOwnSongs() throws IOException {
    try (var server = new RunningServer(data);
        var user = new BrowserUser(server.address())) {
      Page page = user.page();
      page.navigate("/");
      user.button("Start remixing").waitFor();
      assertThat(Axe.violations(page)).isEmpty();
      user.becomeOwner();
      user.button("Play").click();
      assertThat(Signals.peak(user.listen(1))).isGreaterThan(0.1);

      page.locator("nav").getByText("Library").click();
      Path broken = Files.writeString(songs.resolve("broken.mp3"), "not audio");
      user.choose(
          "Add songs", song("First", 104, "D", "mp3"), broken, song(MARKUP, 120, "F", "flac"));
      page.getByText("broken.mp3: it is not MP3").waitFor();
      page.getByText("104 BPM · 4/4").waitFor();
      page.getByText("F major · 7B").waitFor();
      page.getByText(MARKUP).waitFor();

      user.newRemix();
      user.drag(user.strip("First").locator(".section").first(), 1, 1);
      user.drag(user.strip(MARKUP).locator(".section").first(), 1, 2);
      String[] blocks = {"^First; .*Track 1, at bar 1,", "^<img.*−3 st; Track 2, at bar 2,"};
      user.seesBlocks(blocks);
      assertThat(Double.parseDouble(user.labelled("Tempo").inputValue()))
          .isCloseTo(104, within(0.2));
      assertThat(user.labelled("Key").inputValue()).isEqualTo("D major");
      user.press("Space");
      user.listen(0.2);
      user.press("Space");
      float[] played = AudioTap.withoutUnderruns(user::underruns, () -> playFromTheStart(user));

      String editor = page.url();
      server.close();
      user.press("Control+d", "ArrowDown");
      page.getByText("server is not answering").waitFor();
      server.killAndRestart();
      blocks = new String[] {blocks[0], blocks[1], "^<img.*Track 3"};
      user.seesBlocks(blocks);
      user.button("Export").click();
      page.getByText("FLAC").click();
      float[] exported = Programs.decoded(user.download(user.button("Export audio"), saved));
      assertThat(opening(played)).containsExactly(opening(exported), within(1e-4f));

      Path recipe = user.download(page.getByText("Download recipe"), saved);
      Path rendered = saved.resolve("rendered.wav");
      assertThat(
              Programs.run(Programs.jar("render", recipe, "--library", songs, "--out", rendered))
                  .status())
          .isZero();
      assertThat(Arrays.mismatch(Programs.decoded(rendered), exported)).isEqualTo(-1);

      page.navigate("/");
      user.choose("Open recipe", recipe);
      user.seesBlocks(blocks);
      assertThat(page.url()).isNotEqualTo(editor);

      user.button("Sign out").click();
      user.button("Sign in").waitFor();
      user.signIn("Owner");
      PlaywrightAssertions.assertThat(page.locator(".remix-card")).hasCount(4);
      assertThat(user.scriptErrors()).isEmpty();
    }
  }

  private Path song(String title, double bpm, String key, String extension) {
    Path wav =
        Signals.writeWav(saved.resolve("source.wav"), Signals.song("Journey", bpm, key).render());
    Path file = songs.resolve("song." + extension);
    ffmpeg("-i {} -metadata {} {}", wav, "title=" + title, file);
    return file;
  }

  private static float[] playFromTheStart(BrowserUser user) {
    user.press("Home");
    user.hearsSilence();
    user.press("Space");
    float[] played = user.listen(4);
    user.press("Space");
    return played;
  }
}
