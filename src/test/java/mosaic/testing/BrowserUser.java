package mosaic.testing;

import static mosaic.audio.Pcm.MIX_RATE;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.WaitForSelectorState;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A user of Mosaic in Chromium, whose audio output is recorded. */
public final class BrowserUser implements AutoCloseable {
  public static final String PASSWORD = "long enough";

  private static final double TIMEOUT_MILLIS = 60_000;

  private final List<String> scriptErrors = new ArrayList<>();
  private final Page page;

  public BrowserUser(String address) {
    page =
        Chromium.open(
                new Browser.NewContextOptions().setViewportSize(1440, 900).setBaseURL(address))
            .newPage();
    page.setDefaultTimeout(TIMEOUT_MILLIS);
    PlaywrightAssertions.setDefaultAssertionTimeout(TIMEOUT_MILLIS);
    page.onPageError(scriptErrors::add);
    page.addInitScript(AudioTap.script("tap.js"));
  }

  public Page page() {
    return page;
  }

  public List<String> scriptErrors() {
    return scriptErrors;
  }

  /** Fills in the first visit's form, ticks the boxes that are named, and waits for the demo. */
  public void becomeOwner(String... boxes) {
    page.navigate("/");
    page.getByText("Make the owner's account").waitFor();
    fillIn("Owner");
    List.of(boxes).forEach(box -> labelled(box).check());
    button("Start remixing").click();
    // The demo songs are being synthesised.
    blocks().first().waitFor(new Locator.WaitForOptions().setTimeout(3 * TIMEOUT_MILLIS));
  }

  /** As the owner, makes an invitation and returns its link. */
  public String invite() {
    if (!page.url().endsWith("/people")) {
      page.navigate("/people");
    }
    button("Invite somebody").click();
    String link = labelled("Invitation link").inputValue();
    button("Close").click();
    labelled("Invitation link")
        .waitFor(new Locator.WaitForOptions().setState(WaitForSelectorState.DETACHED));
    return link;
  }

  /** Makes an account from an invitation's link, and waits for the demo. */
  public void join(String link, String name) {
    page.navigate(link);
    page.getByText("Make your account").waitFor();
    fillIn(name);
    button("Start remixing").click();
    blocks().first().waitFor();
  }

  public void signIn(String name) {
    page.navigate("/login");
    fillIn(name);
    button("Sign in").click();
    button("New remix").waitFor();
  }

  public void newRemix() {
    page.navigate("/");
    button("New remix").click();
    page.locator(".strip").first().waitFor();
  }

  public Locator button(String name) {
    return page.getByRole(
        AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
  }

  public Locator labelled(String label) {
    return page.getByLabel(label, new Page.GetByLabelOptions().setExact(true));
  }

  public Locator blocks() {
    return page.locator(".block");
  }

  /** Waits until the blocks, track by track, are described by labels that match these patterns. */
  public void seesBlocks(String... patterns) {
    PlaywrightAssertions.assertThat(page.locator(".saved")).hasText("Saved");
    PlaywrightAssertions.assertThat(blocks()).hasCount(patterns.length);
    for (int i = 0; i < patterns.length; i++) {
      PlaywrightAssertions.assertThat(blocks().nth(i))
          .hasAttribute("aria-label", Pattern.compile(patterns[i]));
    }
  }

  public Locator strip(String song) {
    return labelled("Sections and chords of " + song);
  }

  public Locator section(String song, String label) {
    return strip(song).getByTitle(label).first();
  }

  /** Drags from the middle of something to the start of a bar on a track, counted from 1. */
  public void drag(Locator from, int track, int bar) {
    dragTo(from, xOf(bar), yOf(track));
  }

  /** Drags from the middle of something to a point of the window. */
  public void dragTo(Locator from, double x, double y) {
    from.hover();
    page.mouse().down();
    BoundingBox box = from.boundingBox();
    page.mouse().move(box.x + box.width / 2, box.y - 20);
    nextFrame();
    page.mouse().move(x, y, new Mouse.MoveOptions().setSteps(4));
    page.mouse().up();
  }

  /** Where a bar starts in a new remix, which shows 24 bars of 4/4. */
  public double xOf(double bar) {
    BoundingBox view = page.locator(".timeline > canvas").boundingBox();
    return view.x + 2 + (bar - 1) * view.width / 24;
  }

  public double yOf(int track) {
    return page.locator(".head").nth(track - 1).boundingBox().y + 40;
  }

  public void press(String... keys) {
    Stream.of(keys).forEach(page.keyboard()::press);
  }

  public void choose(String button, Path... files) {
    page.waitForFileChooser(button(button)::click).setFiles(files);
  }

  public Path download(Locator control, Path folder) {
    Download download = page.waitForDownload(control::click);
    Path file = folder.resolve(download.suggestedFilename());
    download.saveAs(file);
    return file;
  }

  /**
   * Waits for so many seconds of audible output, and returns the left channel recorded since the
   * last call, with any silence in it.
   */
  public float[] listen(double seconds) {
    page.waitForFunction(
        "n => heard.filter(isSound).length >= n",
        seconds * MIX_RATE / 128,
        new Page.WaitForFunctionOptions().setPollingInterval(200));
    return AudioTap.decode((String) page.evaluate("takeHeard()"));
  }

  /** How many chunks of sound this page has scheduled too late to follow the one before. */
  public int underruns() {
    return ((Number) page.evaluate("underruns")).intValue();
  }

  /** Waits for a second of silence, and discards the recording. */
  public void hearsSilence() {
    page.evaluate("heard = []");
    page.waitForFunction("hasBeenSilent()");
    page.evaluate("heard = []");
  }

  @Override
  public void close() {
    Chromium.close(page.context());
  }

  /** Types a name and the usual password. */
  public void fillIn(String name) {
    labelled("Name").fill(name);
    labelled("Password").fill(PASSWORD);
  }

  private void nextFrame() {
    page.evaluate("new Promise(requestAnimationFrame)");
  }
}
