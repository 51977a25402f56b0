package mosaic.web.ui.authoring;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import mosaic.audio.Pcm;
import mosaic.authoring.formats.ImportHints;
import mosaic.demo.DemoSongs;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.Chord;
import mosaic.music.ChordChange;
import mosaic.music.Key;
import mosaic.music.MetadataJson;
import mosaic.music.MetadataLayer;
import mosaic.music.Meter;
import mosaic.music.Phrase;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.music.Zone;
import mosaic.testing.BrowserUser;
import mosaic.testing.SharedServer;
import mosaic.testing.Signals;
import mosaic.testing.Songs;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Correcting the demo songs, whose true metadata is known, as a curator and as a member. */
@ExtendWith(SharedServer.Provider.class)
@Tag("browser")
class AuthoringIT {

  @TempDir Path folder;

  private static BrowserUser curator;
  private static BrowserUser member;

  @BeforeAll
  static void start(SharedServer server) {
    curator = server.owner();
    member = server.newUser("Member");
  }

  @AfterAll
  static void stop() {
    member.close();
    curator.page().navigate("about:blank");
  }

  @AfterEach
  void noScriptFailed() {
    assertThat(curator.scriptErrors()).isEmpty();
    assertThat(member.scriptErrors()).isEmpty();
  }

  @Test
  void aSpoiledSongIsMendedInFifteenActionsForEverybody() throws IOException {
    SongMetadata truth = DemoSongs.all().get(0).metadata();
    correct(curator, "Lantern Street");
    curator.button("Import").click();
    curator.choose(
        "Choose a file",
        Files.write(
            folder.resolve("spoiled.json"), Json.readable(MetadataJson.write(spoiled(truth)))));
    curator.button("Import these").click();
    curator.button("Publish fixes").click();
    curator.button("Publish").click();
    correct(member, "Lantern Street");
    assertThat(place(member)).containsText("beat 3 · 236.0 BPM · D major");

    correct(curator, "Lantern Street");
    Page page = curator.page();
    List<Runnable> actions =
        List.of(
            () -> curator.press("h"),
            () -> curator.press("d"),
            () -> curator.press("k"),
            () -> page.keyboard().type("G"),
            () -> curator.press("Enter"),
            () -> clickOverview((truth.chords().get(2).time() + 1) / truth.duration()),
            () -> curator.press("c"),
            () -> page.keyboard().type("IV"),
            () -> curator.press("Enter"),
            () -> clickOverview((truth.chords().get(20).time() + 1) / truth.duration()),
            () -> curator.press("c"),
            () -> page.locator(".prompt").getByRole(AriaRole.OPTION).first().click(),
            () -> curator.press("Shift+P"),
            () -> curator.button("Publish").click());
    assertThat(actions).hasSizeLessThanOrEqualTo(15);
    actions.forEach(Runnable::run);

    assertThat(member.page().locator(".draft-status")).containsText("Revision 3");
    assertThat(place(member)).containsText("Bar 1, beat 1 · 118.0 BPM · G major");
    member.button("Export").click();
    Path file = member.download(member.labelled("Mosaic JSON: everything"), folder);
    SongMetadata copy = MetadataJson.read(Json.parse(Files.readString(file)));
    for (MetadataLayer layer : ImportHints.KINDS) {
      assertThat(Songs.shown(copy, layer))
          .isEqualTo(
              Songs.shown(MetadataJson.read(JsonField.root(MetadataJson.write(truth))), layer));
    }
    restoreFirstRevision("Lantern Street");
  }

  @Test
  void aMembersFixIsRepeatedProposedReviewedAndOfferedToARemix() {
    curator.newRemix();
    curator.drag(curator.section("Copper Sky", "Verse"), 1, 1);
    curator.seesBlocks("Verse, bars 5–12");
    String remix = curator.page().url();

    correct(member, "Copper Sky");
    member.press("ArrowUp", "Control+ArrowRight", "c", "Q", "Enter");
    assertThat(member.page().locator(".prompt .error")).containsText("\"Q\" is not a chord");
    member.labelled("Chord").fill("Am7");
    member.press("Enter");
    member.button("Do the same in 1 repeat of this section (A)").click();
    member.button("Propose fixes").click();
    member.labelled("Note").fill("<b>A seventh</b>");
    member.button("Propose").click();

    curator.page().getByText("Proposals (1)").click();
    curator.page().locator(".list").getByText("Copper Sky").click();
    assertThat(curator.page().locator(".side-panel")).containsText("<b>A seventh</b>");
    assertThat(curator.page().locator(".side-panel .entry"))
        .hasText(new String[] {"Chords, bar 5C→Am7", "Chords, bar 25C→Am7"});
    curator.button("Am7").first().click();
    assertThat(Signals.peak(curator.listen(0.5))).isGreaterThan(0.05);
    curator.button("Accept and publish").click();
    assertThat(member.page().locator(".draft-status")).containsText("Revision 2");

    curator.page().navigate(remix);
    Locator offer = curator.page().locator(".update-offer:not(.model-offer)");
    assertThat(offer).containsText("Copper Sky (chords)");
    curator.button("Update the remix").click();
    assertThat(offer).isHidden();
    curator.seesBlocks("Verse, bars 5–12");

    restoreFirstRevision("Copper Sky");
    assertThat(member.page().locator(".draft-status")).containsText("Revision 3");
  }

  @Test
  void theClickSoundsAndADraggedChordSurvivesAReloadWithItsUndo() {
    correct(member, "Kite Season");
    member.press("m", "Space");
    assertThat(downbeatClick(member.listen(2))).isLessThan(0.1);
    member.press("Space", "Home", "m", "l", "q");
    member.hearsSilence();
    member.press("Space");
    assertThat(downbeatClick(member.listen(3))).isGreaterThan(0.15);
    member.press("Space");

    Mouse mouse = member.page().mouse();
    BoundingBox box = member.page().locator(".close-up").boundingBox();
    // The close-up starts with 32 beats, right of the lanes' names; the first is at 0.25 s.
    DoubleUnaryOperator xOfBeat = beat -> box.x + 84 + (box.width - 84) * (beat + 0.525) / 32;
    mouse.move(xOfBeat.applyAsDouble(4), box.y + 90);
    mouse.down();
    mouse.move(xOfBeat.applyAsDouble(6), box.y + 90, new Mouse.MoveOptions().setSteps(4));
    mouse.up();
    assertThat(member.page().locator(".draft-status")).containsText("Your draft");
    member.page().reload();
    place(member).waitFor();
    member.press("Control+ArrowRight");
    assertThat(place(member)).containsText(Pattern.compile("Bar 2, beat 3 .* F♯m"));
    member.press("Control+z");
    assertThat(member.page().locator(".draft-status")).containsText("Revision 1");
  }

  @Test
  void phrasesAreDrawnDraggedSplitAndRemoved() throws IOException {
    correct(member, "Last Tram");
    BoundingBox box = member.page().locator(".close-up").boundingBox();
    // The close-up shows 32 beats at 102 BPM, and the first 16 are an intro without a tune.
    DoubleUnaryOperator xOf = seconds -> box.x + 84 + (box.width - 84) * seconds * 102 / 60 / 32;
    Mouse mouse = member.page().mouse();
    for (double[] drag : new double[][] {{1, 3}, {2, 4}, {5, 7}}) {
      mouse.move(xOf.applyAsDouble(drag[0]), box.y + 133);
      mouse.down();
      mouse.move(xOf.applyAsDouble(drag[1]), box.y + 133, new Mouse.MoveOptions().setSteps(4));
      mouse.up();
      assertThat(member.page().locator(".saved")).hasText("Saved");
    }
    mouse.dblclick(xOf.applyAsDouble(4), box.y + 133);
    member.press(
        "Home",
        "Control+ArrowRight",
        "Delete",
        "Control+ArrowRight",
        "]",
        "]",
        "{",
        "{",
        ">",
        "Control+z");

    member.button("Export").click();
    Path file = member.download(member.labelled("Mosaic JSON: everything"), folder);
    List<Phrase> phrases = MetadataJson.read(file).phrases();
    assertThat(new double[] {phrases.get(0).time(), phrases.get(0).end()})
        .containsExactly(new double[] {4.1, 6.9}, within(0.04));
    assertThat(phrases).hasSize(DemoSongs.all().get(3).metadata().phrases().size() + 1);
  }

  /** The highest level of the downbeat's 1,760 Hz in any 5 ms. */
  private static double downbeatClick(float[] sound) {
    int window = Pcm.MIX_RATE / 200;
    double highest = 0;
    for (int start = 0; start + window <= sound.length; start += window) {
      double real = 0;
      double imaginary = 0;
      for (int i = 0; i < window; i++) {
        double angle = 2 * Math.PI * 1760 * i / Pcm.MIX_RATE;
        real += sound[start + i] * Math.cos(angle);
        imaginary += sound[start + i] * Math.sin(angle);
      }
      highest = Math.max(highest, 2 * Math.hypot(real, imaginary) / window);
    }
    return highest;
  }

  /** Twice as fast, counted from the second beat, in another key, and with two wrong chords. */
  private static SongMetadata spoiled(SongMetadata truth) {
    List<Beat> beats =
        IntStream.range(0, 2 * truth.grid().beats().size())
            .mapToObj(i -> new Beat(truth.grid().secondsAt(new SongBeat(i / 2.0)), (i + 2) % 4 + 1))
            .toList();
    var chords = new ArrayList<>(truth.chords());
    for (int index : new int[] {2, 20}) {
      chords.set(index, new ChordChange(chords.get(index).time(), Chord.parse("F#:min")));
    }
    return truth
        .withGrid(new BeatGrid(beats))
        .withChords(chords)
        .withZones(List.of(new Zone(0, Key.parse("D major"), Meter.FOUR_FOUR)));
  }

  private static void correct(BrowserUser visitor, String title) {
    visitor.page().navigate("/library");
    visitor.labelled("Correct " + title).click();
    place(visitor).waitFor();
  }

  /** Other tests use the same songs. */
  private static void restoreFirstRevision(String title) {
    correct(curator, title);
    curator.button("Revisions").click();
    curator.page().locator("button.entry").getByText("Revision 1 ").click();
    curator.button("Restore for everybody").click();
    assertThat(curator.page().locator(".side-panel")).isHidden();
  }

  private static void clickOverview(double share) {
    BoundingBox box = curator.labelled("The whole song").boundingBox();
    curator.page().mouse().click(box.x + share * box.width, box.y + box.height / 2);
  }

  private static Locator place(BrowserUser visitor) {
    return visitor.page().locator(".status-line .place");
  }
}
