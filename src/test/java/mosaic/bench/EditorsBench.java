package mosaic.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import mosaic.account.Account;
import mosaic.arrange.Tracks;
import mosaic.library.DemoLibrary;
import mosaic.recipe.Recipe;
import mosaic.recipe.RecipeJson;
import mosaic.remix.Editing;
import mosaic.remix.Role;
import mosaic.remix.Sharing;
import mosaic.server.Hosted;
import mosaic.testing.Caller;
import mosaic.testing.Programs;
import mosaic.testing.Tab;
import org.springframework.util.FileSystemUtils;

/**
 * Twenty people edit the demo remix at once. Each speaks Vaadin's protocol, with its push channel,
 * but draws nothing: twenty browsers on one machine would measure the browsers.
 */
public final class EditorsBench {
  private static final int EDITORS = 20;
  private static final int WARM_UP_SECONDS = 30;
  private static final int SECONDS = 60;

  private final Map<String, Long> sent = new ConcurrentHashMap<>();
  private final Collection<Double> millis = new ConcurrentLinkedQueue<>();

  private EditorsBench() {}

  /** The argument, if any, is the mean pause between one person's edits, in seconds. */
  public static void main(String[] args) throws IOException {
    double pause = args.length > 0 ? Double.parseDouble(args[0]) : 2;
    Path data = Files.createTempDirectory("mosaic-bench");
    try (var server = new Hosted(data, null)) {
      new EditorsBench().run(server, pause);
    } finally {
      FileSystemUtils.deleteRecursively(data);
    }
    System.exit(0); // Vaadin's push threads outlive the server.
  }

  private void run(Hosted server, double pause) {
    Account owner = server.owner();
    Recipe demo = RecipeJson.read(Programs.ROOT.resolve("recipes/night-walk.recipe.json"));
    server.service(DemoLibrary.class).addTo(owner);
    UUID remix = server.service(Editing.class).open(owner, demo);
    var tabs = new ArrayList<Tab>();
    for (int i = 0; i < EDITORS; i++) {
      Account user = server.newUser();
      server.service(DemoLibrary.class).addTo(user);
      server.service(Sharing.class).share(owner, remix, user.name(), Role.EDITOR);
      server.service(Editing.class).apply(user, remix, Tracks.add());
      var caller = new Caller(server.address());
      caller.signIn(user.name(), Hosted.PASSWORD);
      tabs.add(new Tab(caller, "remixes/" + remix));
      watch(tabs.get(i), demo.tracks().size() + i);
    }
    for (int seconds : new int[] {WARM_UP_SECONDS, SECONDS}) {
      sent.clear();
      millis.clear();
      long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
      IntStream.range(0, EDITORS)
          .mapToObj(
              i ->
                  CompletableFuture.runAsync(
                      () -> edit(tabs.get(i), demo.tracks().size() + i, pause, end),
                      task -> new Thread(task).start()))
          .toList()
          .forEach(CompletableFuture::join);
      double[] sorted = millis.stream().mapToDouble(it -> it).sorted().toArray();
      System.out.printf(
          Locale.ROOT,
          "%s: %d edits, %d of %d arrivals; median %.0f ms, 95th percentile %.0f ms, at worst %.0f"
              + " ms%n",
          seconds == SECONDS ? "Warm" : "Just started",
          sent.size(),
          sorted.length,
          sent.size() * (EDITORS - 1),
          sorted[sorted.length / 2],
          sorted[sorted.length * 95 / 100],
          sorted[sorted.length - 1]);
    }
    tabs.forEach(Tab::close);
  }

  /** Everybody renames a track of their own, so that a name tells which edit has arrived. */
  private void edit(Tab tab, int track, double pause, long end) {
    var random = new Random(track);
    String id = tab.latest("show").get("tracks").get(track).get("id").asText();
    while (System.nanoTime() < end) {
      LockSupport.parkNanos((long) (1e9 * pause * random.nextDouble(0.25, 1.75)));
      String name = UUID.randomUUID().toString();
      tab.fire(tab.editorNode(), "presence", "{'ids': ['t%sb0']}".formatted(random.nextInt(3)));
      sent.put(name, System.nanoTime());
      tab.gesture(name, "'type': 'trackName', 'id': '%s', 'value': '%s'".formatted(id, name));
      tab.takeReceived();
    }
    LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
  }

  private void watch(Tab tab, int ownTrack) {
    Set<String> seen = ConcurrentHashMap.newKeySet();
    tab.onShow(
        state -> {
          long now = System.nanoTime();
          JsonNode tracks = state.get("tracks");
          for (int track = 0; track < tracks.size(); track++) {
            String name = tracks.get(track).get("name").asText();
            Long start = sent.get(name);
            if (track != ownTrack && start != null && seen.add(name)) {
              millis.add((now - start) / 1e6);
            }
          }
        });
  }
}
