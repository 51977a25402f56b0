package mosaic.service.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import mosaic.service.platform.database.Database;
import mosaic.testing.HttpUser;
import mosaic.testing.Programs;
import mosaic.testing.ProtocolClient;
import mosaic.testing.Recipes;
import mosaic.testing.RemoteUser;
import mosaic.testing.RunningServer;
import mosaic.testing.Signals;
import mosaic.web.RateLimitFilter;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real process with a heap of 256 MB and, where Linux allows it, a small disk of its own. */
class ResourceLimitsIT {
  private static final Duration TIMEOUT = Duration.ofMinutes(1);
  private static final List<String> OWN_MOUNTS =
      List.of("unshare", "--user", "--map-root-user", "--mount");
  private static final int DISK_MB = 300;

  @TempDir static Path folder;
  private static boolean hasOwnDisk;
  private static RunningServer server;
  private static Path song;

  @BeforeAll
  static void start() throws IOException {
    RemoteUser.createAccounts(
        folder.resolve("data"), Map.of(), "owner", "greedy", "hasty", "patient", "hoarder", "busy");
    song = Signals.writeWav(folder.resolve("music/a.wav"), Signals.song("A", 140, "C").render());
    String mount =
        "cp -r data seed && mount -t tmpfs -o size="
            + DISK_MB
            + "m none data && cp -r seed/. data && exec \"$@\"";
    String trial = String.join(" ", OWN_MOUNTS) + " mount -t tmpfs none " + folder;
    hasOwnDisk = Programs.run(new ProcessBuilder("sh", "-c", trial)).status() == 0;
    server =
        new RunningServer(
            port -> {
              ProcessBuilder jar =
                  Programs.extractedJar("--port", port, "--data", "data", "--library", "music");
              Programs.limitHeap(jar, "256m");
              jar.environment().put("MOSAIC_STORAGE_GB", "0.02");
              if (hasOwnDisk) {
                jar.command().addAll(0, List.of("sh", "-c", mount, "sh"));
                jar.command().addAll(0, OWN_MOUNTS);
              }
              return jar.directory(folder.toFile());
            });
  }

  @AfterAll
  static void stop() {
    server.close();
    assertThat(server.log()).doesNotContain("OutOfMemoryError");
  }

  @Test
  void whatIsTooLargeIsRefusedWithItsLimit() throws IOException {
    var greedy = new RemoteUser(server.address(), "greedy");
    try (Socket upload = greedy.startUpload("huge.wav", 5L << 30)) {
      assertThat(new String(upload.getInputStream().readNBytes(12), UTF_8))
          .isEqualTo("HTTP/1.1 413");
    }
    assertThat(greedy.call("POST", "remixes", "[" + "0,".repeat(40_000_000) + "0]").text())
        .contains("limit");
    String crowded = "[" + "{},".repeat(2_500_000) + "0]";
    Stream.generate(
            () ->
                CompletableFuture.supplyAsync(
                    () -> greedy.call("POST", "remixes", crowded),
                    task -> new Thread(task).start()))
        .limit(4)
        .toList()
        .forEach(reply -> assertThat(reply.join().status()).isIn(400, 429));
    assertThat(greedy.call("POST", "remixes", "[".repeat(100_000)).text()).contains("64 deep");
    assertThat(
            greedy
                .browser()
                .send(
                    "POST",
                    "?v-r=uidl&v-uiId=0",
                    "x".repeat(5 << 20),
                    "Content-Type",
                    "application/json")
                .text())
        .contains("over the limit of 4 MB");
    assertThat(greedy.get("songs").get("items")).isEmpty();
    String[] tracks =
        Collections.nCopies(1000, Recipes.track(Recipes.block(1, 1, 4))).toArray(String[]::new);
    String wide = greedy.post("remixes", Recipes.text("'bpm': 120", tracks));
    assertThat(greedy.call("POST", "remixes/" + wide + "/renders", "").text())
        .contains("it needs a heap of 3.5 GB");
    assertThat(
            greedy
                .browser()
                .get("app/remixes/" + wide + "/sound?stream=a&frame=0&frames=1")
                .status())
        .isEqualTo(413);
    // curl's default type for a body.
    assertThat(
            greedy
                .call(
                    "POST",
                    "remixes",
                    Recipes.text("'bpm': 120"),
                    "Content-Type",
                    "application/x-www-form-urlencoded")
                .status())
        .isEqualTo(201);
  }

  @Test
  void aUsersStorageHasABoundAndOthersKeepTheirs() throws IOException {
    var hoarder = new RemoteUser(server.address(), "hoarder");
    hoarder.upload(song);
    HttpUser.Reply refused =
        hoarder.call(
            "POST", "songs?name=b.wav", Files.write(folder.resolve("b.wav"), new byte[17 << 20]));
    assertThat(refused.status()).isEqualTo(507);
    assertThat(refused.text()).contains("there is no room in your 20.5 MB");
    assertThat(
            new RemoteUser(server.address(), "greedy")
                .call("POST", "songs?name=b.wav", folder.resolve("b.wav"))
                .text())
        .contains("it is not MP3");
  }

  @Test
  void oneCallersFloodIsRefusedAndOthersAreServed() throws IOException {
    var hasty = new RemoteUser(server.address(), "hasty");
    var stalled = new ArrayList<Socket>();
    for (int i = 0; i < RateLimitFilter.AT_ONCE; i++) {
      stalled.add(hasty.startUpload("slow.wav", 1000));
    }
    await()
        .atMost(TIMEOUT)
        .until(
            () -> {
              stalled.add(hasty.startUpload("slow.wav", 1000));
              return hasty.call("GET", "songs", "").text().contains("16 requests under way");
            });
    assertThat(new RemoteUser(server.address(), "patient").call("GET", "remixes", "").status())
        .isEqualTo(200);
    for (Socket socket : stalled) {
      socket.close();
    }

    HttpUser.Reply refused =
        Stream.generate(() -> hasty.call("GET", "nothing?v-r=init", ""))
            .limit(10L * RateLimitFilter.BURST)
            .filter(reply -> reply.text().contains("requests a second"))
            .findFirst()
            .orElseThrow();
    assertThat(refused.status()).isEqualTo(429);
    assertThat(refused.header("Retry-After")).isEqualTo("1");
    assertThat(new RemoteUser(server.address(), "patient").call("GET", "remixes", "").status())
        .isEqualTo(200);
  }

  @Test
  void aPortInUseAndASecondServerAreEachToldInALine() throws IOException {
    int port = URI.create(server.address()).getPort();
    Programs.Result taken =
        Programs.run(Programs.extractedJar("--port", port, "--data", folder.resolve("other")));
    assertThat(taken.status()).isEqualTo(1);
    assertThat(taken.err()).hasLineCount(2).contains("cannot listen on 127.0.0.1, port " + port);

    var held = new DataFolder(folder.resolve("held"));
    try (var database = Database.open(held, Optional.empty())) {
      Programs.Result second = Programs.run(Programs.extractedJar("--port", 0, "--data", database));
      assertThat(second.status()).isEqualTo(1);
      assertThat(second.err()).hasLineCount(2).contains("another Mosaic is using this data folder");
    }
  }

  @Test
  void aFullDiskIsNamedAndWorkGoesOnWhenThereIsRoom() throws IOException {
    assumeTrue(hasOwnDisk, "This machine lets nobody mount a disk of their own");
    var busy = new RemoteUser(server.address(), "busy");
    busy.whenReady("songs/" + busy.upload(song));
    String remix = busy.remix(1);
    Path ballast =
        Path.of("/proc/" + server.process().pid() + "/root" + folder.toRealPath(), "data/ballast");
    int confirmed = 0;
    try (ProtocolClient tab = busy.edit(remix)) {
      assertThatThrownBy(() -> Files.write(ballast, new byte[DISK_MB << 20]))
          .hasMessageContaining("No space left");
      for (String route : List.of("songs?name=b.wav", "remixes/" + remix + "/renders")) {
        HttpUser.Reply refused = busy.call("POST", route, song);
        assertThat(refused.text()).contains("the server's disk is full");
        assertThat(refused.status()).isEqualTo(507);
      }
      // H2 may have some room left inside its file.
      HttpUser.Reply last = busy.call("POST", "remixes/" + remix + "/forks", "");
      for (; last.status() == 201; confirmed++) {
        last = busy.call("POST", "remixes/" + remix + "/forks", "");
      }
      assertThat(last.text()).contains("the server's disk is full");

      Files.delete(ballast);
      await()
          .atMost(TIMEOUT)
          .ignoreExceptionsInstanceOf(Throwable.class)
          .until(() -> tab.gesture("after", "'type': 'addTrack'").isEmpty());
      assertThat(busy.get("remixes/" + remix + "/recipe").get("tracks")).hasSize(2);
    } finally {
      Files.deleteIfExists(ballast);
    }
    assertThat(busy.get("remixes?limit=200").get("items").size())
        .isEqualTo(Math.min(200, 1 + confirmed));
    busy.soundOf(busy.render(remix));
  }
}
