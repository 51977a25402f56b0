package mosaic.testing;

import static mosaic.audio.Pcm.MIX_RATE;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.awaitility.Awaitility;

/** A user of Mosaic in Firefox or WebKit, whose audio output is recorded. Places are XPaths. */
public final class WebDriverUser implements AutoCloseable {
  public static final String CONTROL = "\uE009";
  public static final String HOME = "\uE011";
  public static final String ESCAPE = "\uE00C";

  private static final String ELEMENT = "element-6066-11e4-a52e-4f735466cecf";

  /** WebDriver has no script that runs on each load, so every wait starts with this. */
  private static final String SET_UP =
      "if (!window.shownAt) {" + AudioTap.script("tap.js") + AudioTap.script("web-driver.js") + "}";

  private final WebDriver driver;
  private final String address;

  public WebDriverUser(WebDriver.Engine engine, String address) throws IOException {
    this.driver = new WebDriver(engine);
    this.address = address;
    driver.post("window/rect", Map.of("width", 1440, "height", 1000));
  }

  /** Loads a page, which discards the sound and the script errors recorded so far. */
  public void open(String link) {
    driver.post("url", Map.of("url", URI.create(address).resolve(link).toString()));
  }

  public static String button(String name) {
    return "(//button | //vaadin-button)[normalize-space()='%s' or @aria-label='%s']"
        .formatted(name, name);
  }

  /** Waits until something shows at a place, and returns it. */
  public JsonNode find(String place) {
    return until("shownAt(arguments[0])", place);
  }

  public String attribute(String place, String name) {
    return driver.run("return arguments[0].getAttribute(arguments[1])", find(place), name).asText();
  }

  public void click(String place) {
    click(place, 0);
  }

  public void rightClick(String place) {
    click(place, 2);
  }

  public void type(String place, String text) {
    driver.post("element/" + find(place).get(ELEMENT).asText() + "/value", Map.of("text", text));
  }

  /** Holds keys down together, then lets them go. */
  public void press(String... keys) {
    act(
        "key",
        Stream.of("keyDown", "keyUp")
            .flatMap(type -> Stream.of(keys).map(key -> Map.of("type", type, "value", key)))
            .toList());
  }

  /** Drags from the middle of something to the start of a track, counted from 1. */
  public void dragToTracks(String place, int track) {
    JsonNode from = middleOf(place);
    JsonNode lanes =
        driver.run("return document.querySelector('.lanes').getBoundingClientRect().toJSON()");
    int x = lanes.get("x").asInt() + 4;
    int y = lanes.get("y").asInt() + 92 * track - 46;
    act(
        "pointer",
        List.of(
            moveTo(from),
            mouse("pointerDown", 0),
            moveTo(from.get(0).asInt(), y),
            moveTo(x, y),
            mouse("pointerUp", 0)));
  }

  public void choose(String button, Path file) {
    click(button(button));
    JsonNode input = until("document.querySelector('body > input[type=file]')");
    driver.post(
        "element/" + input.get(ELEMENT).asText() + "/value", Map.of("text", file.toString()));
  }

  /** Presses a button that starts a download, and saves that. */
  public Path download(String button, Path file) throws IOException {
    click(button(button));
    return Files.write(file, Base64.getDecoder().decode(until("window.downloaded").asText()));
  }

  /** As {@link BrowserUser#listen}. */
  public float[] listen(double seconds) {
    until("heard.filter(isSound).length >= arguments[0]", seconds * MIX_RATE / 128);
    return AudioTap.decode(driver.run("return takeHeard()").asText());
  }

  /** As {@link BrowserUser#hearsSilence}. */
  public void hearsSilence() {
    driver.run("heard = []");
    until("hasBeenSilent()");
    driver.run("heard = []");
  }

  public int underruns() {
    return driver.run("return underruns").asInt();
  }

  public List<String> scriptErrors() {
    var errors = new ArrayList<String>();
    driver.run("return scriptErrors").forEach(error -> errors.add(error.asText()));
    return errors;
  }

  public String selectedText() {
    return driver.run("return getSelection().toString()").asText();
  }

  public void screenshot(Path file) throws IOException {
    Files.write(file, Base64.getDecoder().decode(driver.get("screenshot").asText()));
  }

  @Override
  public void close() {
    driver.close();
  }

  private JsonNode until(String expression, Object... arguments) {
    return Awaitility.await(expression + List.of(arguments))
        .atMost(WebDriver.TIMEOUT)
        .ignoreException(IllegalStateException.class)
        .pollInterval(Duration.ofMillis(200))
        .until(
            () -> driver.run(SET_UP + "return (" + expression + ") || null", arguments),
            value -> !value.isNull());
  }

  private void click(String place, int button) {
    act(
        "pointer",
        List.of(moveTo(middleOf(place)), mouse("pointerDown", button), mouse("pointerUp", button)));
  }

  private JsonNode middleOf(String place) {
    return until("middleOf(arguments[0])", place);
  }

  private void act(String device, List<?> actions) {
    driver.post(
        "actions",
        Map.of("actions", List.of(Map.of("type", device, "id", device, "actions", actions))));
  }

  private static Map<String, ?> moveTo(JsonNode point) {
    return moveTo(point.get(0).asInt(), point.get(1).asInt());
  }

  private static Map<String, ?> moveTo(int x, int y) {
    return Map.of("type", "pointerMove", "x", x, "y", y, "duration", 100);
  }

  private static Map<String, ?> mouse(String type, int button) {
    return Map.of("type", type, "button", button);
  }
}
