package mosaic.service.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import mosaic.io.Digests;
import mosaic.separation.models.SeparationModel;
import mosaic.testing.HttpUser;
import mosaic.testing.ProtocolClient;
import mosaic.testing.RemoteUser;
import mosaic.testing.RunningServer;
import mosaic.testing.Signals;
import mosaic.testing.TestModels;
import mosaic.testing.Zips;
import org.springframework.util.FileSystemUtils;

/**
 * Kills a server repeatedly, each time during edits, an upload, an analysis, an export and a
 * separation, and checks after each restart that everything it had confirmed is still there.
 */
public final class KillScenario implements AutoCloseable {
  private static final int EXPORT_MINUTES = 3;
  private static final int FIRST_BPM = 90;

  /** Each kill adds a song at a new tempo, so a long run starts again in a new data folder. */
  private static final int KILLS_PER_FOLDER = 20;

  private final Path folder;
  private final RunningServer server;
  private final RemoteUser ann;
  private final RemoteUser ben;
  private final String edited;
  private final String exported;
  private final String wholeSound;
  private final String separated;
  private final String wholeVocals;
  private final Map<String, Path> uploads = new LinkedHashMap<>();
  private final Map<String, Integer> tempos = new HashMap<>();
  private final List<String> exports = new ArrayList<>();
  private final AtomicLong confirmedEdits = new AtomicLong();
  private int cutAnalyses;
  private int cutExports;
  private int cutSeparations;

  KillScenario(Path folder) throws IOException {
    this.folder = folder;
    RemoteUser.createAccounts(folder.resolve("data"), Map.of(), "ann", "ben");
    Path models = folder.resolve("models");
    TestModels.install(models, SeparationModel.SPLEETER);
    server =
        RunningServer.with(
            Map.of(
                "MOSAIC_DATA",
                folder.resolve("data").toString(),
                "MOSAIC_JOBS",
                "4",
                "MOSAIC_MODELS",
                models.toString()));
    ann = new RemoteUser(server.address(), "ann");
    ben = new RemoteUser(server.address(), "ben");
    Path song = Signals.writeWav(folder.resolve("a.wav"), Signals.song("A", 140, "C").render());
    separated = "songs/" + ben.upload(song);
    ben.whenReady(separated);
    startSeparation();
    edited = ben.remix(1);
    exported = ben.remix(EXPORT_MINUTES);
    wholeSound = ben.soundOf(ben.render(exported));
    wholeVocals = finishedVocals();
  }

  /** The argument, if any, is the number of kills. */
  public static void main(String[] args) throws IOException {
    int kills = args.length > 0 ? Integer.parseInt(args[0]) : KILLS_PER_FOLDER;
    var random = new Random(1);
    for (int done = 0; done < kills; done += KILLS_PER_FOLDER) {
      run(Math.min(KILLS_PER_FOLDER, kills - done), random);
    }
    System.out.println("Survived " + kills + " kills.");
  }

  private static void run(int kills, Random random) throws IOException {
    Path folder = Files.createTempDirectory("mosaic-bench");
    try (var scenario = new KillScenario(folder)) {
      for (int i = 0; i < kills; i++) {
        scenario.killOnce(Duration.ofMillis(random.nextInt(1500)));
      }
      scenario.checkJobs();
      System.out.printf(
          "%d kills, of which %d cut an analysis short, %d an export and %d a separation. All %d"
              + " confirmed edits, %d uploads, %d exports and %d separations are whole.%n",
          kills,
          scenario.cutAnalyses,
          scenario.cutExports,
          scenario.cutSeparations,
          scenario.confirmedEdits.get(),
          scenario.uploads.size(),
          scenario.exports.size(),
          kills);
    }
    FileSystemUtils.deleteRecursively(folder); // After a failure it is kept, to be looked at.
  }

  /** Kills and restarts the server, {@code delay} after all kinds of work have started. */
  void killOnce(Duration delay) throws IOException {
    int round = uploads.size();
    int bpm = FIRST_BPM + 2 * round;
    Path file =
        Signals.writeWav(
            folder.resolve(round + ".wav"),
            Signals.song("Song " + round, bpm, "DEFGAB".substring(round % 6, round % 6 + 1))
                .render());
    assertThat(finishedVocals()).isEqualTo(wholeVocals);
    FileSystemUtils.deleteRecursively(folder.resolve("data/cache/stems"));
    ProtocolClient tab = ben.edit(edited);
    long before = confirmedEdits.get();
    CompletableFuture<Void> editing =
        CompletableFuture.runAsync(() -> keepEditing(tab), task -> new Thread(task).start());
    await().atMost(Duration.ofMinutes(1)).until(() -> confirmedEdits.get() > before + 2);
    if (exports.isEmpty() || !isWaiting(ben.get(lastExport()))) {
      exports.add(ben.render(exported));
    }
    try (Socket half = sendHalfOf(file)) {
      ben.when(lastExport(), it -> it.get("progress").asDouble() > 0);
      String song = ann.upload(file);
      uploads.put(song, file);
      tempos.put(song, bpm);
      ann.when("songs/" + song, it -> !isWaiting(it) || !it.get("note").asText().isEmpty());
      startSeparation();
      LockSupport.parkNanos(delay.toNanos());
      cutSeparations += isWaiting(ben.get(separated + "/separation")) ? 1 : 0;
      cutAnalyses += isWaiting(ann.get("songs/" + song)) ? 1 : 0;
      cutExports += isWaiting(ben.get(lastExport())) ? 1 : 0;
      assertThat(editing).isNotDone();
      assertThat(half.getInputStream().available()).as("an answer to the upload").isZero();
      server.close();
    }
    assertThat(editing).failsWithin(Duration.ofMinutes(1));
    tab.close();
    server.killAndRestart();
    checkEdits();
    assertThat(ann.get("songs").get("items").findValuesAsText("id"))
        .containsExactlyInAnyOrderElementsOf(uploads.keySet());
  }

  /** Waits for every job, and compares its result with that of an uninterrupted one. */
  void checkJobs() throws IOException {
    tempos.forEach(
        (song, bpm) ->
            assertThat(ann.whenReady("songs/" + song).get("bpm").asDouble())
                .isCloseTo(bpm, within(0.5)));
    exports.forEach(export -> assertThat(ben.soundOf(export)).isEqualTo(wholeSound));
    assertThat(finishedVocals()).isEqualTo(wholeVocals);
    Map<String, byte[]> kept = Zips.entriesOf(ann.browser().get("app/belongings").bytes());
    for (Path file : uploads.values()) {
      assertThat(file).hasBinaryContent(kept.get("songs/" + file.getFileName()));
    }
  }

  /** How many kills interrupted an export. */
  int cutExports() {
    return cutExports;
  }

  @Override
  public void close() {
    server.close();
  }

  /** Returns when the first chunk is done, so that a kill leaves the song partly separated. */
  private void startSeparation() {
    assertThat(ben.call("POST", separated + "/separation", "").json().get("state").asText())
        .isEqualTo("waiting");
    ben.when(separated + "/separation", it -> !isWaiting(it) || it.get("progress").asDouble() > 0);
  }

  /** Waits for the separation, and returns the digest of its vocals. */
  private String finishedVocals() {
    ben.whenReady(separated + "/separation");
    HttpUser.Reply vocals = ben.call("GET", separated + "/stems/vocals", "");
    assertThat(vocals.status()).isEqualTo(200);
    return Digests.of(vocals.bytes());
  }

  /** Renames a track after each new revision number, until the server's death makes it throw. */
  private void keepEditing(ProtocolClient tab) {
    String track = tab.latest("show").at("/tracks/0/id").asText();
    for (long revision = revision() + 1; ; revision++) {
      String notice =
          tab.gesture(
              UUID.randomUUID(),
              "'type': 'trackName', 'id': '%s', 'value': 'Edit %s'".formatted(track, revision));
      assertThat(notice).isEmpty();
      assertThat(tab.takeReceived()).contains("Edit " + revision);
      confirmedEdits.set(revision);
      LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
    }
  }

  /**
   * The server may have stored one edit more than it confirmed, if the kill cut off the response.
   */
  private void checkEdits() {
    long revision = revision();
    assertThat(revision).isBetween(confirmedEdits.get(), confirmedEdits.get() + 1);
    assertThat(ben.get("remixes/" + edited + "/recipe").at("/tracks/0/name").asText())
        .isEqualTo("Edit " + revision);
  }

  /** Half a WAV file is valid audio, so the server could mistake it for a complete upload. */
  private Socket sendHalfOf(Path file) throws IOException {
    byte[] song = Files.readAllBytes(file);
    Socket socket = ann.startUpload("half.wav", song.length);
    socket.getOutputStream().write(song, 0, song.length / 2);
    return socket;
  }

  private long revision() {
    return ben.get("remixes/" + edited).get("revision").asLong();
  }

  private String lastExport() {
    return "renders/" + exports.get(exports.size() - 1);
  }

  private static boolean isWaiting(JsonNode job) {
    return job.get("state").asText().equals("waiting");
  }
}
