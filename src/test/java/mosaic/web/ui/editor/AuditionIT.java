package mosaic.web.ui.editor;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static mosaic.audio.Pcm.MIX_RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mosaic.audio.Pcm;
import mosaic.io.json.Json;
import mosaic.music.BeatGrid;
import mosaic.music.MetadataJson;
import mosaic.music.Section;
import mosaic.music.SongMetadata;
import mosaic.testing.BrowserUser;
import mosaic.testing.SharedServer;
import mosaic.testing.Signals;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/**
 * A section tried over a remix, measured at the browser's output. The remix, at 120 BPM in C, has a
 * quiet beep on each downbeat. The section, at 100 BPM in D, has a loud one of 880 Hz on the second
 * beat of its first bar, and lasts two bars.
 */
@ExtendWith(SharedServer.Provider.class)
@Tag("browser")
class AuditionIT {
  private static final double BEAT_SECONDS = 0.5;

  @TempDir Path folder;

  @Test
  void aSectionIsHeardFromTheNextBarInTimeAndInKeyAndPlacedThere(SharedServer server)
      throws IOException {
    try (BrowserUser user = server.newUser("Audrey")) {
      Page page = user.page();
      user.newRemix();
      add(user, "Band", 120, "C", 88, 4, 0, 0.02);
      add(user, "Guest", 100, "D", 8, 8, 1, 0.3);
      user.drag(user.section("Band", "Verse"), 1, 1);
      user.button("Master").click();
      user.labelled("Make equally loud").uncheck();
      user.section("Guest", "Verse").click();
      user.listen(0.05);
      user.press("Space");
      user.button("Stop").waitFor();
      user.press("Space", "Home");
      user.hearsSilence();

      user.press("Space");
      assertThat(page.locator(".clock b")).hasText(Pattern.compile("^1\\.[2-4]|^[2-9]"));
      int clickedIn = barOf(page);
      page.locator(".picked:visible").click(new Locator.ClickOptions().setPosition(8, 8));
      user.button("Put it there").waitFor();
      int askedIn = barOf(page);
      page.waitForFunction(
          "bar => parseInt(document.querySelector('.clock b').textContent) >= bar", askedIn + 5);
      user.press("Enter");
      int placedBy = barOf(page);
      float[] sound = user.listen(0.05);

      // Measured from the remix's own beeps, since a busy machine can pause all of the sound.
      List<Double> loud = Signals.onsets(sound, 0.15).subList(0, 2);
      List<Double> downbeats =
          Signals.onsets(sound, 0.01).stream()
              .filter(it -> loud.stream().allMatch(beep -> Math.abs(beep - it) > 0.1))
              .toList();
      int first = (int) downbeats.stream().filter(it -> it < loud.get(0)).count();
      // A click in the last fifth of a second before a bar line waits for the one after it.
      assertThat(first).isBetween(clickedIn + 1, askedIn + 2);
      assertThat(loud.get(0) - downbeats.get(first - 1)).isCloseTo(BEAT_SECONDS, within(0.005));
      assertThat(loud.get(1) - downbeats.get(first + 1)).isCloseTo(BEAT_SECONDS, within(0.005));
      double hertz = Signals.hertz(sound, loud.get(0) + 0.04, loud.get(0) + 0.12);
      assertThat(1200 * Math.log(hertz / 880) / Math.log(2)).isCloseTo(-200, within(5.0));

      String passes =
          IntStream.rangeClosed(askedIn + 4, placedBy)
              .filter(bar -> (bar - first) % 2 == 0)
              .mapToObj(Integer::toString)
              .collect(Collectors.joining("|"));
      user.seesBlocks("^Band", "^Guest.*−2 st; Track 2, at bar (" + passes + "), 8 beats");
      assertThat(user.button("Stop")).isVisible();
      assertThat(user.scriptErrors()).isEmpty();
    }
  }

  private static int barOf(Page page) {
    return (int) Double.parseDouble(page.locator(".clock b").textContent());
  }

  /** Adds a song whose verse lasts so many beats, with a beep on one of every so many. */
  private void add(
      BrowserUser user,
      String title,
      double bpm,
      String key,
      int beats,
      int every,
      int on,
      double level)
      throws IOException {
    BeatGrid grid = Signals.grid(bpm, beats + 8, 0);
    float[] sound = new float[(int) ((beats + 10) * 60 / bpm * MIX_RATE)];
    float[] beep = Signals.tone(880, 0.2, level);
    for (int beat = on; beat < beats; beat += every) {
      int frame = (int) Math.round(grid.beats().get(beat).time() * MIX_RATE);
      System.arraycopy(beep, 0, sound, frame, beep.length);
    }
    SongMetadata song =
        Signals.metadata(grid, key)
            .withSections(
                List.of(
                    new Section(grid.beats().get(0).time(), "verse", null),
                    new Section(grid.beats().get(beats).time(), "outro", null)));
    user.choose(
        "Add songs",
        Signals.writeWav(folder.resolve(title + ".wav"), Pcm.of(MIX_RATE, sound, sound)),
        Files.write(
            folder.resolve(title + ".mosaic.json"), Json.readable(MetadataJson.write(song))));
    user.strip(title).waitFor();
  }
}
