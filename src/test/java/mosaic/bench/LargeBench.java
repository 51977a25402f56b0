package mosaic.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.music.BarBeat;
import mosaic.music.MasterBeat;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.RecipeJson;
import mosaic.recipe.Track;
import mosaic.service.library.ingest.DemoLibrary;
import mosaic.service.remix.RemixEditing;
import mosaic.testing.BrowserUser;
import mosaic.testing.HttpUser;
import mosaic.testing.InProcessServer;
import mosaic.testing.Programs;
import mosaic.testing.ProtocolClient;
import org.springframework.util.FileSystemUtils;

/** Remixes of 16 tracks, with 100 blocks and with 1,000, in Chromium at 1280 by 720. */
public final class LargeBench {
  private static final int TRACKS = 16;
  private static final int BLOCK_BEATS = 16;
  private static final int TRIES = 20;
  private static final int EDITORS = 20;

  private final InProcessServer server;
  private final BrowserUser user;
  private final Page page;
  private final CDPSession tools;

  private LargeBench(InProcessServer server, BrowserUser user) throws IOException {
    this.server = server;
    this.user = user;
    page = user.page();
    page.setViewportSize(1280, 720);
    try (InputStream script = LargeBench.class.getResourceAsStream("editor-driver.js")) {
      page.addInitScript(new String(script.readAllBytes(), UTF_8));
    }
    tools = page.context().newCDPSession(page);
    var processorTime = new JsonObject();
    processorTime.addProperty("timeDomain", "threadTicks");
    tools.send("Performance.enable", processorTime);
  }

  /** The arguments, if any, are the numbers of blocks. */
  public static void main(String[] args) throws IOException {
    Path data = Files.createTempDirectory("mosaic-bench");
    try (var server = new InProcessServer(data, null);
        var user = new BrowserUser(server.address())) {
      server.service(DemoLibrary.class).addTo(server.owner());
      user.signIn(server.owner().name());
      var bench = new LargeBench(server, user);
      for (String blocks : args.length > 0 ? args : new String[] {"100", "1000"}) {
        System.out.println(blocks + " blocks");
        bench.run(
            server
                .service(RemixEditing.class)
                .open(server.owner(), remix(Integer.parseInt(blocks))));
      }
    } finally {
      FileSystemUtils.deleteRecursively(data);
    }
    System.exit(0); // Vaadin's push threads outlive the server.
  }

  /** Blocks of four bars from the demo songs, with a bar between them, on all tracks in turn. */
  private static Recipe remix(int blocks) {
    Recipe demo = RecipeJson.read(Programs.ROOT.resolve("recipes/night-walk.recipe.json"));
    List<String> songs = List.copyOf(demo.songs().keySet());
    var random = new Random(1);
    var tracks = new ArrayList<Track>();
    for (int track = 0; track < TRACKS; track++) {
      Stream<Block> row =
          IntStream.iterate(track, i -> i < blocks, i -> i + TRACKS)
              .mapToObj(
                  i ->
                      Block.of(
                          "b" + i,
                          songs.get(random.nextInt(songs.size())),
                          new MasterBeat(i / TRACKS * (BLOCK_BEATS + 4L)),
                          BarBeat.ofBar(1 + random.nextInt(24)),
                          BLOCK_BEATS,
                          1));
      tracks.add(Track.empty("t" + track, "").withBlocks(row));
    }
    return demo.withTracks(tracks);
  }

  private void run(UUID remix) {
    report("Opening", 6, () -> open(remix));
    for (String action : List.of("scroll", "zoom", "drag")) {
      user.press("f");
      frames(action + ", all in view", action);
    }
    user.press("Control+a");
    frames("drag of all blocks", "drag");
    user.press("Escape", "Space");
    user.listen(1);
    frames("play", "rest");
    user.press("Space", "Home");
    while (user.blocks().first().boundingBox().width < 120) {
      user.press("+");
      page.evaluate("new Promise(requestAnimationFrame)");
    }
    frames("scroll, chords named", "scroll");
    frames("drag, chords named", "drag");
    report("Drop to answer", TRIES, this::dropAndUndo);
    page.navigate("about:blank");
    broadcast(remix);
  }

  private double open(UUID remix) {
    page.navigate("/remixes/" + remix);
    user.blocks().first().waitFor();
    return number(page.evaluate("openedAfter"));
  }

  private double dropAndUndo() {
    double millis = number(page.evaluate("editorDriver.drop()"));
    user.press("Control+z");
    page.waitForFunction("document.querySelector('.saved').textContent === 'Saved'");
    page.evaluate("new Promise(requestAnimationFrame)");
    return millis;
  }

  /**
   * Moves one block back and forth while protocol clients, which draw nothing, receive the edits.
   */
  private void broadcast(UUID remix) {
    var arrivals = new AtomicInteger();
    var tabs = new ArrayList<ProtocolClient>();
    for (int i = 0; i < EDITORS; i++) {
      var own = new HttpUser(server.address());
      own.signIn(server.owner().name(), InProcessServer.PASSWORD);
      tabs.add(new ProtocolClient(own, "remixes/" + remix));
      tabs.get(i).onShow(state -> arrivals.incrementAndGet());
    }
    ProtocolClient watcher = tabs.get(1);
    var beats = new AtomicInteger(-4);
    DoubleSupplier move =
        () -> {
          tabs.forEach(ProtocolClient::takeReceived);
          arrivals.set(0);
          long start = System.nanoTime();
          String notice =
              tabs.get(0)
                  .gesture(
                      UUID.randomUUID(),
                      "'type': 'move', 'ids': ['b0'], 'tracks': 0, 'beats': "
                          + beats.updateAndGet(last -> -last));
          assertThat(notice).isEmpty();
          await().pollInterval(Duration.ofMillis(1)).until(() -> arrivals.get() == EDITORS);
          return (System.nanoTime() - start) / 1e6;
        };
    report("An edit to " + EDITORS + " editors", TRIES, move);
    System.out.printf(
        "  %-28s %d%n", "Bytes to each", watcher.takeReceived().getBytes(UTF_8).length);
    tabs.forEach(ProtocolClient::close);
  }

  private void frames(String what, String action) {
    double before = taskSeconds();
    double[] millis =
        ((List<?>) page.evaluate("editorDriver." + action + "()"))
            .stream().mapToDouble(LargeBench::number).toArray();
    System.out.printf(
        Locale.ROOT,
        "  %-28s %s; the page's work %.1f ms a frame%n",
        "Frames: " + what,
        spread(millis),
        1000 * (taskSeconds() - before) / millis.length);
  }

  /** The processor time that the page's main thread has used. */
  private double taskSeconds() {
    return tools.send("Performance.getMetrics").getAsJsonArray("metrics").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(metric -> metric.get("name").getAsString().equals("TaskDuration"))
        .findAny()
        .orElseThrow()
        .get("value")
        .getAsDouble();
  }

  /** Warms up with the same number of runs first. */
  private static void report(String what, int tries, DoubleSupplier millis) {
    double[] all = DoubleStream.generate(millis).limit(2L * tries).toArray();
    System.out.printf("  %-28s %s%n", what, spread(Arrays.copyOfRange(all, tries, all.length)));
  }

  private static String spread(double[] millis) {
    Arrays.sort(millis);
    return String.format(
        Locale.ROOT,
        "median %.0f ms, 95th percentile %.0f ms",
        millis[millis.length / 2],
        millis[(millis.length * 95 - 1) / 100]);
  }

  private static double number(Object value) {
    return ((Number) value).doubleValue();
  }
}
