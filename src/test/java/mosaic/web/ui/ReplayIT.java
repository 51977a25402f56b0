package mosaic.web.ui;

import static mosaic.audio.Pcm.MIX_RATE;
import static mosaic.testing.Programs.ffmpeg;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Path;
import mosaic.testing.BrowserUser;
import mosaic.testing.Copies;
import mosaic.testing.Programs;
import mosaic.testing.SharedServer;
import mosaic.testing.Signals;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** One user's recipe, replayed by another on their own copies, in real browsers. */
@ExtendWith(SharedServer.Provider.class)
@Tag("browser")
class ReplayIT {

  @TempDir Path files;

  @Test
  void aRecipeReplaysOnRecodedCopiesOneOfWhichComesLate(SharedServer server) throws IOException {
    Path first = song("First", 104, "D");
    Path second = song("Second", 116, "F");
    try (var author = server.newUser("Author");
        var listener = server.newUser("Listener")) {
      listener.page().navigate("/library");
      author.page().navigate("/library");
      author.choose("Add songs", first, second);
      author.page().getByText("Added 2 songs").waitFor();
      author.newRemix();
      author.drag(author.strip("First").locator(".section").first(), 1, 1);
      author.drag(author.strip("Second").locator(".section").first(), 2, 3);
      author.seesBlocks("^First; ", "^Second; ");
      float[] original = export(author);
      Path recipe = author.download(author.page().getByText("Download recipe"), files);

      Page page = listener.page();
      listener.choose(
          "Add songs",
          Copies.of(first, files.resolve("01.mp3"), "adelay=1337:all=1", "-b:a 96k -write_xing 0"));
      page.getByText("104 BPM · 4/4").waitFor();
      page.navigate("/");
      listener.choose("Open recipe", recipe);
      listener.seesBlocks("^First; (?!Not in)", "^Second; Not in your library; .*bars");
      listener.labelled("Missing songs").getByText("The Testers · 1 block").waitFor();
      listener.labelled("Remix title").fill("Saved with a gap");
      listener.press("Enter");
      listener.seesBlocks("^First", "^Second; Not in your library");
      page.reload();
      listener.choose(
          "Add your copies",
          Copies.of(second, files.resolve("02.opus"), "volume=-3dB,adelay=211:all=1", "-ar 48000"));
      listener.seesBlocks("^First; (?!Not in)", "^Second; (?!Not in)");

      float[] replayed = export(listener);
      assertThat(replayed).hasSameSizeAs(original);
      double end = (double) original.length / MIX_RATE;
      for (double start : new double[] {0.5, end - 3.5}) {
        assertThat(
                Copies.delay(
                    Signals.between(original, start, start + 3),
                    Signals.between(replayed, start, start + 3),
                    0.05))
            .isCloseTo(0, within(0.002));
      }

      page.navigate("/library");
      listener.choose(
          "Find a clip", Copies.of(second, files.resolve("clip.mp3"), "atrim=14:19", "-b:a 64k"));
      listener.labelled("Search by sound").getByText("At 0:14, bar 7").waitFor();
      listener.labelled("Search by sound").getByText("The Testers – Second").click();
      // This demo song's chorus has the same chords, groove and piano, in G.
      page.getByText("lantern-street.wav · It is 2 semitones higher").waitFor();
      assertThat(listener.scriptErrors()).isEmpty();
      deleteForGood(listener, "Second");
    }
  }

  private static void deleteForGood(BrowserUser user, String title) {
    user.page().navigate("/library");
    user.button("Remove " + title).click();
    user.labelled("Removed songs").check();
    user.button("Restore " + title).waitFor();
    user.button("Delete them now").click();
    user.button("Delete").click();
    user.page().getByText("No removed songs").waitFor();
  }

  private float[] export(BrowserUser user) throws IOException {
    user.button("Export").click();
    user.page().getByText("FLAC").click();
    return Programs.decoded(user.download(user.button("Export audio"), files));
  }

  private Path song(String title, double bpm, String key) {
    Path wav =
        Signals.writeWav(files.resolve("source.wav"), Signals.song(title, bpm, key).render());
    Path file = files.resolve(title + " (album).flac");
    ffmpeg("-i {} -metadata {} -metadata {} {}", wav, "title=" + title, "artist=The Testers", file);
    return file;
  }
}
