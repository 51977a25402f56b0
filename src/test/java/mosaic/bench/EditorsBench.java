package mosaic.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import mosaic.recipe.Recipe;
import mosaic.recipe.RecipeJson;
import mosaic.recipe.arrange.TrackGestures;
import mosaic.service.account.Account;
import mosaic.service.library.ingest.DemoLibrary;
import mosaic.service.remix.RemixEditing;
import mosaic.service.remix.RemixRole;
import mosaic.service.remix.Sharing;
import mosaic.testing.HttpUser;
import mosaic.testing.InProcessServer;
import mosaic.testing.Programs;
import mosaic.testing.ProtocolClient;
import org.springframework.util.FileSystemUtils;

/**
 * Twenty users edit the demo remix at once. They are protocol clients with Vaadin's push channel,
 * since twenty browsers on one machine would be the bottleneck.
 */
public final class EditorsBench {
  private static final int EDITORS = 20;
  private static final int WARM_UP_SECONDS = 30;
  private static final int SECONDS = 60;

  private EditorsBench() {}

  /** The argument, if any, is the mean pause between one person's edits, in seconds. */
  public static void main(String[] args) throws IOException {
    double pause = args.length > 0 ? Double.parseDouble(args[0]) : 2;
    Path data = Files.createTempDirectory("mosaic-bench");
    try (var server = new InProcessServer(data, null)) {
      run(server, pause);
    } finally {
      FileSystemUtils.deleteRecursively(data);
    }
    System.exit(0); // Vaadin's push threads outlive the server.
  }

  private static void run(InProcessServer server, double pause) {
    Account owner = server.owner();
    Recipe demo = RecipeJson.read(Programs.ROOT.resolve("recipes/night-walk.recipe.json"));
    server.service(DemoLibrary.class).addTo(owner);
    UUID remix = server.service(RemixEditing.class).open(owner, demo);
    var tabs = new ArrayList<ProtocolClient>();
    for (int i = 0; i < EDITORS; i++) {
      Account user = server.newUser();
      server.service(DemoLibrary.class).addTo(user);
      server.service(Sharing.class).share(owner, remix, user.name(), RemixRole.EDITOR);
      server.service(RemixEditing.class).apply(user, remix, TrackGestures.add());
      var caller = new HttpUser(server.address());
      caller.signIn(user.name(), InProcessServer.PASSWORD);
      tabs.add(new ProtocolClient(caller, "remixes/" + remix));
    }
    for (int seconds : new int[] {WARM_UP_SECONDS, SECONDS}) {
      var edits = new TrackRenamers();
      long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
      IntStream.range(0, EDITORS)
          .mapToObj(
              i ->
                  CompletableFuture.runAsync(
                      () -> edits.make(tabs.get(i), demo.tracks().size() + i, pause, end),
                      task -> new Thread(task).start()))
          .toList()
          .forEach(CompletableFuture::join);
      System.out.printf(
          "%s: %d edits, %d of %d arrivals; %s%n",
          seconds == SECONDS ? "Warm" : "Just started",
          edits.count(),
          edits.arrivals().count(),
          edits.count() * (EDITORS - 1),
          edits.arrivals());
    }
    tabs.forEach(ProtocolClient::close);
  }
}
