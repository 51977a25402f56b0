package mosaic.bench;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mosaic.testing.BrowserUser;
import mosaic.testing.RunningServer;
import org.springframework.util.FileSystemUtils;

/** How soon sound starts in Chromium, how soon an edit is heard, and whether it ever breaks. */
public final class EditorBench {
  private static final int TRIES = 20;
  private static final int GAP_FRAMES = 32;

  private EditorBench() {}

  public static void main(String[] args) throws IOException {
    Path data = Files.createTempDirectory("mosaic-bench");
    try (var server = new RunningServer(data);
        var user = new BrowserUser(server.address())) {
      user.becomeOwner();
      Page page = user.page();
      page.evaluate(
          "addEventListener('keydown', () => { window.pressed = Date.now(); heard = []; }, true)");
      var starts = new ArrayList<Integer>();
      for (int bar = 0; bar < TRIES; bar++) {
        user.press("Space");
        starts.add(millisUntilSound(page));
        user.press("Space", "ArrowRight");
        user.hearsSilence();
      }
      System.out.println("First play, ms:            " + starts.get(0));
      report("Play to sound, ms:         ", starts);

      user.press("Home", "Space");
      var seeks = new ArrayList<Integer>();
      for (int i = 0; i < TRIES; i++) {
        page.waitForTimeout(500);
        user.press(i % 8 == 7 ? "Home" : "ArrowRight");
        seeks.add(millisUntilSoundAfterSilence(page));
      }
      report("Seek to sound, ms:         ", seeks);

      user.press(
          "Space", "Home", ".", "l", "Space"); // Loops the first block, which has no silence in it.
      var edits = new ArrayList<Integer>();
      for (int i = 0; i < TRIES; i++) {
        user.press("Control+a", "Delete");
        user.hearsSilence();
        user.press("Control+z");
        edits.add(millisUntilSound(page));
      }
      report("Edit to sound, ms:         ", edits);

      user.listen(0.5);
      for (int i = 0; i < 2 * TRIES; i++) {
        user.labelled("Tempo")
            .evaluate("(box, bpm) => { box.value = bpm; box.onchange(); }", 110 + i % 13);
        page.waitForTimeout(1500);
      }
      System.out.println("Gaps in 60 s of 40 edits:  " + gaps(user.listen(1)));
    } finally {
      FileSystemUtils.deleteRecursively(data);
    }
  }

  private static int millisUntilSound(Page page) {
    page.waitForFunction("heard.some(isSound)");
    return (Integer) page.evaluate("heard.find(isSound).at - pressed");
  }

  /** A seek stops the old sound at once, so the new one is the first after a silence. */
  private static int millisUntilSoundAfterSilence(Page page) {
    page.waitForTimeout(1000);
    return (Integer)
        page.evaluate(
            "(heard.find((it, i) => i > 0 && isSound(it) && !isSound(heard[i - 1])) ?? heard[0]).at"
                + " - pressed");
  }

  private static int gaps(float[] sound) {
    int gaps = 0;
    int silent = 0;
    for (float sample : sound) {
      silent = sample == 0 ? silent + 1 : 0;
      gaps += silent == GAP_FRAMES ? 1 : 0;
    }
    return gaps;
  }

  private static void report(String what, List<Integer> millis) {
    List<Integer> sorted = millis.stream().sorted().toList();
    System.out.println(
        what
            + "median "
            + sorted.get(TRIES / 2)
            + ", 95th percentile "
            + sorted.get(TRIES * 95 / 100 - 1)
            + ", worst "
            + sorted.get(TRIES - 1));
  }
}
