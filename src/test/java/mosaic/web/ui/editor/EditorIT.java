package mosaic.web.ui.editor;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.BoundingBox;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import mosaic.audio.Pcm;
import mosaic.demo.DemoSongs;
import mosaic.music.Stem;
import mosaic.recipe.ChannelParameter;
import mosaic.recipe.Recipe;
import mosaic.recipe.RecipeJson;
import mosaic.recipe.Track;
import mosaic.testing.BrowserUser;
import mosaic.testing.FaultyProxy;
import mosaic.testing.Programs;
import mosaic.testing.SharedServer;
import mosaic.testing.Signals;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The editor's gestures and keys, on the demo songs, whose metadata is known. */
@ExtendWith(SharedServer.Provider.class)
@Tag("browser")
class EditorIT {

  private static BrowserUser user;
  private static Page page;

  @BeforeAll
  static void start(SharedServer server) {
    user = server.newUser("Eddie");
    page = user.page();
  }

  @AfterAll
  static void stop() {
    user.close();
  }

  @BeforeEach
  void startWithAChorus() {
    user.newRemix();
    user.drag(user.section("Lantern Street", "Chorus"), 1, 1);
    user.seesBlocks("Chorus, bars 17–24; Track 1, at bar 1, 32 beats");
  }

  @AfterEach
  void noScriptFailed() {
    assertThat(user.scriptErrors()).isEmpty();
  }

  @Test
  void blocksSayHowTheyWereMatched() {
    user.drag(user.section("Low Tide", "Chorus"), 2, 1);
    user.drag(user.section("Attic Waltz", "Verse"), 3, 1);
    user.seesBlocks(
        "Lantern",
        "\\+4 st · half time; Track 2, at bar 1, 64 beats",
        "In 3/4, but the remix is in 4/4");
    user.labelled("Key").selectOption("E minor");
    user.labelled("Key").selectOption("D major");
    user.seesBlocks("−5 st", "−1 st", "bars 5–12; In 3/4");
  }

  @Test
  void thePointerMovesResizesAndSelects() {
    user.drag(user.blocks(), 2, 9);
    user.seesBlocks("Track 2, at bar 5, 32 beats");
    user.drag(page.locator(".edge.start"), 2, 7);
    user.seesBlocks("bars 19–24; Track 2, at bar 7, 24 beats");
    user.labelled("Snap").selectOption("beat");
    page.locator(".edge.end").hover();
    sweepTo(user.xOf(11.2), user.yOf(2));
    user.seesBlocks("at bar 7, 17 beats");
    user.button("Duplicate").click();
    user.seesBlocks("at bar 7,", "at bar 11,");
    page.mouse().move(user.xOf(3), user.yOf(1));
    sweepTo(user.xOf(13), user.yOf(3));
    user.button("Delete").click();
    user.seesBlocks();
  }

  @Test
  void editsOnABrokenLineAreDrawnAtOnceAndHitTheBlocksThatWereMeant(SharedServer server)
      throws IOException {
    try (var network = new FaultyProxy(server.address());
        var remote = new BrowserUser(network.address())) {
      user.drag(user.section("Copper Sky", "Verse"), 2, 1);
      user.seesBlocks("^Lantern Street", "^Copper Sky");
      remote.signIn("Eddie");
      remote.page().navigate(URI.create(page.url()).getPath());
      remote.blocks().first().click();

      network.cut();
      remote.press("Control+d");
      PlaywrightAssertions.assertThat(remote.blocks()).hasCount(3);
      remote.blocks().last().click();
      remote.press("Delete");
      remote.page().mouse().click(remote.xOf(3), remote.yOf(3));
      remote.press("s", "Control+c", "Escape", "ArrowDown", "ArrowDown", "Control+v");
      PlaywrightAssertions.assertThat(remote.page().locator(".block.provisional")).hasCount(4);

      network.restore();
      for (BrowserUser each : List.of(remote, user)) {
        each.seesBlocks(
            "^Lantern.*Track 1, at bar 1, 8 beats",
            "^Lantern.*Track 1, at bar 3, 24 beats",
            "^Lantern.*Track 1, at bar 9, 32 beats",
            "^Lantern.*Track 3, at bar 3, 24 beats");
      }
      assertThat(remote.scriptErrors()).isEmpty();
    }
  }

  @Test
  void aRangeOfChordsCanBeHeardAndPlaced() {
    BoundingBox intro = user.section("Last Tram", "Intro").boundingBox();
    page.mouse().move(intro.x + intro.width * 0.6, intro.y + 32);
    sweepTo(intro.x + intro.width * 1.2, intro.y + 32);
    page.locator(".inspector").getByText("Gm Am Dm").waitFor();
    assertThat(Signals.peak(user.listen(0.5))).isGreaterThan(0.05);
    user.drag(page.locator(".picked:visible"), 2, 3);
    user.seesBlocks(
        "Lantern", "Last Tram; Intro to verse, bars 3–6; \\+2 st; Track 2, at bar 3, 16 beats");
  }

  @Test
  void theKeyboardDoesItAll() {
    user.press("Escape", "ArrowRight", "ArrowRight", "s");
    user.seesBlocks("at bar 1, 8 beats", "bars 19–24; Track 1, at bar 3, 24 beats");
    user.press("ArrowDown", "ArrowRight", "Shift+ArrowLeft", "]", "r");
    user.seesBlocks("at bar 1,", "bars 20–23; loop; Track 2, at bar 5, 32 beats");
    user.press("Control+x", "Home", "ArrowDown", "Control+v");
    user.seesBlocks("at bar 1,", "loop; Track 3, at bar 1,");
    user.press("Control+z", "Control+z", "Control+z", "Control+Shift+z");
    user.seesBlocks("at bar 1,", "loop; Track 2, at bar 5,");
    user.strip("Copper Sky").focus();
    user.press("ArrowRight", "ArrowRight", "Shift+ArrowLeft", "Enter");
    user.seesBlocks("at bar 1,", "loop", "Copper Sky; Verse, bars 5–11; −5 st; Track 3, at bar 1,");
    user.press("?");
    page.getByText("Split at the playhead").waitFor();
  }

  @Test
  void editsAreHeardWhileALoopPlays() {
    double ruler = page.locator(".ruler").boundingBox().y + 10;
    page.mouse().move(user.xOf(2), ruler);
    sweepTo(user.xOf(3), ruler);
    user.press("l");
    user.button("Play").click();
    user.listen(3); // Longer than the loop, which is one bar.
    PlaywrightAssertions.assertThat(page.locator(".clock b")).hasText(Pattern.compile("^2\\."));
    user.button("Mute").first().click();
    user.hearsSilence();
    user.button("Undo").click();
    assertThat(Signals.peak(user.listen(1))).isGreaterThan(0.1);
    user.button("Solo").nth(1).click();
    user.hearsSilence();
    assertThat(user.button("Stop").isVisible()).isTrue();
  }

  @Test
  void aMixMadeWithThePointerIsInTheRecipe(@TempDir Path folder) {
    user.button("Duplicate").click();
    user.seesBlocks("at bar 1,", "at bar 9,");
    user.blocks().nth(1).locator("[data-fade=crossfade]").hover();
    sweepTo(user.xOf(10.1), user.yOf(1));
    user.seesBlocks("at bar 1,", "at bar 9,");
    user.labelled("Part").selectOption("instrumental");
    user.button("Reverse").click();
    user.seesBlocks("at bar 1,", "instrumental \\(estimate\\); reversed");

    user.button("FX: effects").first().click();
    user.button("Kill bass").click();
    user.button("Polish").click();
    user.button("Duck under voices").click();
    user.labelled("Echo").fill("0.25");
    user.button("Draw filter").click();
    page.mouse().move(user.xOf(3), user.yOf(1));
    sweepTo(user.xOf(5), user.yOf(1) + 45);

    user.button("Master").click();
    user.button("Add a key change").click();
    user.labelled("New key").selectOption("A major");
    user.button("A major").hover();
    sweepTo(user.xOf(9.5), user.yOf(1));
    user.seesBlocks("bars 17–24; Track 1", "\\+2 st");

    user.button("Export").click();
    Recipe recipe = RecipeJson.read(user.download(page.getByText("Download recipe"), folder));
    Track track = recipe.tracks().get(0);
    assertThat(track.blocks().get(1).fades().crossfade()).isEqualTo(8);
    assertThat(track.channel().parameters())
        .isEqualTo(
            Map.of(
                ChannelParameter.LOW,
                -60.0,
                ChannelParameter.ECHO,
                0.25,
                ChannelParameter.DUCK,
                6.0));
    assertThat(track.channel().polish()).isTrue();
    assertThat(track.channel().filterCurve().points())
        .map(point -> point.at().value() + " " + point.value())
        .containsExactly("0.0 0.0", "16.0 -1.0");
    assertThat(recipe.master().keyChanges())
        .map(change -> change.at().value())
        .containsExactly(32.0);
  }

  @Test
  void aStemIsAttachedHeardAndExported(@TempDir Path folder) throws IOException {
    Pcm tune = DemoSongs.all().get(0).render(Stem.VOCALS);
    user.button("Attach stems…").click();
    user.choose("Attach drums", Files.writeString(folder.resolve("notes.wav"), "not audio"));
    page.getByText("notes.wav: it is not MP3").waitFor();
    user.choose("Attach vocals", Signals.writeWav(folder.resolve("tune.wav"), tune));
    user.button("Remove vocals").waitFor();
    user.button("Close").click();
    user.labelled("Part").selectOption("vocals");
    user.seesBlocks("; vocals;");
    page.getByText("Your own stem file").waitFor();

    user.button("Play").click();
    page.waitForFunction("document.querySelector('.head .meter').ariaValueNow > -30");
    user.button("Stop").click();

    user.button("Export").click();
    page.getByText("WAV").click();
    user.labelled("Bars").fill("2-3");
    user.labelled("Each track as its own file").check();
    try (FileSystem zip =
        FileSystems.newFileSystem(user.download(user.button("Export audio"), folder))) {
      float[] heard =
          Programs.decoded(Files.copy(zip.getPath("01 Track 1.wav"), folder.resolve("track.wav")));
      int bar18 = (int) Math.round((0.25 + 17 * 4 * 60 / 118.0) * Pcm.MIX_RATE);
      float[] wanted = Arrays.copyOfRange(Signals.left(tune), bar18, bar18 + heard.length);
      double gain = Signals.rms(heard) / Signals.rms(wanted);
      IntStream.range(0, wanted.length).forEach(i -> wanted[i] *= (float) gain);
      assertThat(Signals.rms(Signals.minus(heard, wanted))).isLessThan(0.2 * Signals.rms(heard));
    }
  }

  @Test
  void whatCannotBeDoneAsAskedIsExplained() {
    user.press("s");
    page.getByText("Put the playhead inside the block").waitFor();
    user.drag(user.section("Copper Sky", "Verse"), 1, 3);
    page.getByText("That place is taken, so it is on Track 2.").waitFor();
    user.press("ArrowUp");
    page.getByText("There is no room that way").waitFor();
    user.button("Mute").first().click();
    user.seesBlocks("Track 1", "Track 2");
    user.button("Export").click();
    page.getByText("Mute or solo leaves out 1 track.").waitFor();
  }

  @Test
  void refusalsAreShownAndTooManyRequestsAreWaitedOut(@TempDir Path folder) throws IOException {
    page.route("**/sound?*", route -> refuse(route, 507, "the disk is full"));
    user.button("Play").click();
    page.getByText("The sound stopped: the disk is full.").waitFor();

    var files = new ArrayList<Path>();
    for (String name : List.of("a", "b", "c", "d", "e")) {
      files.add(Files.writeString(folder.resolve(name + ".mp3"), "not audio"));
    }
    var answers =
        new ArrayDeque<Consumer<Route>>(
            List.of(
                route -> refuse(route, 429, "too many uploads"),
                Route::resume,
                route -> refuse(route, 413, "it is over 1 GB"),
                route -> refuse(route, 507, "your space is used up")));
    page.route("**/app/songs?*", route -> answers.remove().accept(route));
    user.choose("Add songs", files.toArray(Path[]::new));
    PlaywrightAssertions.assertThat(page.locator(".tray li"))
        .containsText(
            new String[] {
              "a.mp3: it is not MP3",
              "b.mp3: it is over 1 GB.",
              "c.mp3: your space is used up. That leaves 2 more songs unsent."
            });
    page.getByText("Added 0 songs").waitFor();
    page.unrouteAll();
  }

  @Test
  void aRemovedSongsBlocksStayAndComeBack() {
    String editor = page.url();
    page.navigate("/library");
    user.button("Remove Lantern Street").click();
    page.getByText("5 songs").waitFor();
    page.navigate(editor);
    user.blocks().getByText("Not in your library").waitFor();
    page.navigate("/library");
    user.labelled("Removed songs").check();
    user.button("Restore Lantern Street").click();
    page.getByText("0 songs").waitFor();
    page.navigate(editor);
    user.seesBlocks("Lantern Street");
    assertThat(user.blocks().getByText("Not in your library").count()).isZero();
  }

  private static void refuse(Route route, int status, String reason) {
    route.fulfill(
        new Route.FulfillOptions()
            .setStatus(status)
            .setContentType("application/problem+json")
            .setHeaders(Map.of("Retry-After", "1"))
            .setBody("{\"detail\": \"" + reason + "\"}"));
  }

  private static void sweepTo(double x, double y) {
    page.mouse().down();
    page.mouse().move(x, y, new Mouse.MoveOptions().setSteps(4));
    page.mouse().up();
  }
}
