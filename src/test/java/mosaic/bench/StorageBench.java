package mosaic.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import mosaic.testing.Programs;
import mosaic.testing.ProtocolClient;
import mosaic.testing.RemoteUser;
import mosaic.testing.RunningServer;
import org.springframework.util.FileSystemUtils;

/** The size of H2's file beside that of its content, which is the tables' text in a backup. */
public final class StorageBench {
  private final Path folder;
  private final Path file;

  private StorageBench(Path folder) {
    this.folder = folder;
    this.file = folder.resolve("data/database.mv.db");
  }

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("mosaic-bench");
    try {
      new StorageBench(folder).run();
    } finally {
      FileSystemUtils.deleteRecursively(folder);
    }
    System.exit(0); // The clients' threads outlive the server.
  }

  private void run() throws IOException {
    String[] names =
        Stream.iterate(0, i -> i + 1).limit(8).map(i -> "user" + i).toArray(String[]::new);
    RemoteUser.createAccounts(folder.resolve("data"), Map.of(), names);
    try (var server =
        RunningServer.with(Map.of("MOSAIC_DATA", folder.resolve("data").toString()))) {
      measure("One editor, 1,500 renames", server, 1500, names[0]);
      measure("Then eight at once, 200 each", server, 200, names);
      server.process().destroy();
      server.process().onExit().join();
      long stopped = Files.size(file);
      System.out.printf(
          Locale.ROOT, "Stopped: %d kB, for %d kB of content%n", stopped / 1000, content() / 1000);
    }
  }

  private void measure(String title, RunningServer server, int edits, String... users)
      throws IOException {
    var peak = new LongAccumulator(Math::max, 0);
    var timings = new Timings();
    CompletableFuture.allOf(
            Stream.of(users)
                .map(name -> new RemoteUser(server.address(), name))
                .map(
                    user ->
                        CompletableFuture.runAsync(
                            () -> rename(user, edits, peak, timings),
                            task -> new Thread(task).start()))
                .toArray(CompletableFuture<?>[]::new))
        .join();
    LockSupport.parkNanos(Duration.ofSeconds(2).toNanos());
    long idle = Files.size(file);
    System.out.printf(
        Locale.ROOT,
        "%s: at most %d kB, and %d kB two seconds later, for %d kB of content. An edit: %s%n",
        title,
        peak.get() / 1000,
        idle / 1000,
        content() / 1000,
        timings);
  }

  private void rename(RemoteUser user, int edits, LongAccumulator peak, Timings timings) {
    try (ProtocolClient tab = user.edit(user.remix(1))) {
      String track = tab.latest("show").at("/tracks/0/id").asText();
      for (int edit = 0; edit < edits; edit++) {
        long start = System.nanoTime();
        tab.gesture(
            UUID.randomUUID(),
            "'type': 'trackName', 'id': '%s', 'value': 'Take %s'".formatted(track, edit));
        timings.addSince(start);
        tab.takeReceived();
        peak.accumulate(file.toFile().length());
      }
    }
  }

  private long content() throws IOException {
    Path backup = folder.resolve("backup.zip");
    Programs.run(Programs.extractedJar("backup", backup, "--data", folder.resolve("data")));
    try (var zip = new ZipFile(backup.toFile())) {
      return zip.getEntry("database.jsonl").getSize();
    }
  }
}
