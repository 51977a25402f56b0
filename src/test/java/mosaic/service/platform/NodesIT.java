package mosaic.service.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.io.BadInputException;
import mosaic.service.platform.database.Database;
import mosaic.testing.HttpUser;
import mosaic.testing.InProcessServer;
import mosaic.testing.Postgres;
import mosaic.testing.Programs;
import mosaic.testing.ProtocolClient;
import mosaic.testing.RemoteUser;
import mosaic.testing.RunningServer;
import mosaic.testing.Signals;
import mosaic.web.Server;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Several nodes on one PostgreSQL and one data folder. The tests share a web node, which is a
 * process configured by environment variables alone and runs no jobs. Each test starts and stops
 * any other node that it needs.
 */
class NodesIT {
  private static final Duration TIMEOUT = Duration.ofMinutes(1);
  private static final String METRICS_TOKEN = "a token for the metrics";

  @TempDir static Path folder;
  private static Path song;
  private static RunningServer web;

  @BeforeAll
  static void start() {
    RemoteUser.createAccounts(folder.resolve("data"), variables("all"), "ann", "ben", "cy");
    web = RunningServer.with(variables("web"));
    song = Signals.writeWav(folder.resolve("a.wav"), Signals.song("A", 140, "C").render());
  }

  @AfterAll
  static void stop() {
    web.close();
  }

  @Test
  void aWorkerServesOnlyItsHealthAndItsMetrics(@TempDir Path empty) {
    try (var worker = new InProcessServer(empty, null, variables(empty, "worker"))) {
      var caller = new HttpUser(worker.address());
      assertThat(caller.get("actuator/health").text()).contains("UP");
      assertThat(caller.get("gallery").text()).contains("this is a worker");
      assertThat(caller.withToken(METRICS_TOKEN).get("actuator/prometheus").text())
          .contains("mosaic_jobs_waiting 0");
    }
  }

  @Test
  void noAccountOpensTheMetrics() {
    assertThat(new HttpUser(web.address()).get("actuator/health").text()).contains("UP");
    Stream.of(
            new HttpUser(web.address()),
            new HttpUser(web.address()).withToken(RemoteUser.tokenOf("ann")),
            new RemoteUser(web.address(), "ann").browser())
        .forEach(caller -> assertThat(caller.get("actuator/prometheus").status()).isEqualTo(401));
    assertThat(
            new HttpUser(web.address()).withToken(METRICS_TOKEN).get("actuator/prometheus").text())
        .contains(
            "http_server_requests_seconds_count",
            "disk_free_bytes{path=\"" + folder.resolve("data"));
  }

  @Test
  void anotherNodeFinishesAKilledWorkersJobsAndKnowsItsRecordings() {
    var ann = new RemoteUser(web.address(), "ann");
    String whole;
    String cut;
    String behind;
    try (var worker = RunningServer.with(variables("worker"))) {
      ann.whenReady("songs/" + ann.upload(song));
      whole = ann.soundOf(ann.render(ann.remix(1)));
      cut = ann.render(ann.remix(4));
      behind = ann.render(ann.remix(1));
      ann.when("renders/" + cut, it -> it.get("progress").asDouble() > 0);
      assertThat(worker.process().isAlive()).isTrue();
    }
    assertThat(ann.get("renders/" + cut).get("state").asText()).isEqualTo("waiting");

    try (var successor = startFullNode()) {
      assertRecordingIsKnownTo(successor);
      ann.whenReady("renders/" + cut);
      int fourMinutes = 4 * 60 * 44_100 * 4;
      assertThat(
              ann.call(
                      "GET",
                      "renders/" + cut + "/audio",
                      "",
                      "Range",
                      "bytes=" + (fourMinutes - 1000) + "-")
                  .bytes())
          .hasSizeBetween(1000, 2000);
      assertThat(ann.soundOf(behind)).isEqualTo(whole);
    }
  }

  @Test
  void peopleOnDifferentNodesEditOneRemix() {
    String remix = new RemoteUser(web.address(), "ann").remix(1);
    sql(
        "insert into remix_member select '%s', id, 'EDITOR' from account where name = 'ben'"
            .formatted(remix));
    // Ann's page is open before the other node starts, so that node has to ask for it.
    try (ProtocolClient ann = new RemoteUser(web.address(), "ann").edit(remix);
        var other = startFullNode();
        ProtocolClient ben = new RemoteUser(other.address(), "ben").edit(remix)) {
      await()
          .atMost(TIMEOUT)
          .until(() -> ann.latest("showPresence").at("/people/0/name").asText().equals("ben"));
      await()
          .atMost(TIMEOUT)
          .until(() -> ben.latest("showPresence").at("/people/0/name").asText().equals("ann"));

      // A selection that is too long for one notification.
      List<String> ids = IntStream.range(0, 2000).mapToObj(i -> "'block-" + i + "'").toList();
      ann.fire(ann.editorNode(), "presence", "{'ids': " + ids + "}");
      await()
          .atMost(TIMEOUT)
          .until(() -> ben.latest("showPresence").at("/people/0/selected").size() == ids.size());

      Stream.of(ann, ben)
          .map(
              tab ->
                  CompletableFuture.runAsync(
                      () -> addTracks(tab, 10), task -> new Thread(task).start()))
          .toList()
          .forEach(CompletableFuture::join);
      ann.gesture("remark", "'type': 'comment', 'bar': 1, 'text': 'Louder'");
      await().atMost(TIMEOUT).until(() -> tracksOf(ann) == 21 && tracksOf(ben) == 21);
      await().atMost(TIMEOUT).until(() -> ben.latest("showPresence").toString().contains("Louder"));

      // A node must catch up on the notifications that it missed while it was disconnected.
      Postgres.dropConnections();
      await()
          .atMost(TIMEOUT)
          .ignoreExceptionsInstanceOf(Throwable.class)
          .until(() -> ann.gesture("again", "'type': 'addTrack'").isEmpty() && tracksOf(ann) == 22);
      await().atMost(TIMEOUT).until(() -> tracksOf(ben) == 22);
    }
  }

  @Test
  void textThatPostgresWouldRefuseIsJustText() {
    assertThat(new RemoteUser(web.address(), "ann").get("songs?q=a%00b").get("items")).isEmpty();
  }

  @Test
  void aNodeWithTheWrongFolderOrDatabaseSaysSo(@TempDir Path other) {
    Path data = folder.resolve("data");
    String database = Postgres.addressFor(data);
    assertThat(refusal(other, database)).contains("this is not the database's data folder");
    assertThat(refusal(data, Postgres.addressFor(other))).contains("belongs with another database");
    assertThat(refusal(data, "")).contains("set MOSAIC_DATABASE");
    assertThat(refusal(data, database.replace("word", "wrong")))
        .contains("PostgreSQL at 127.0.0.1", "password authentication failed")
        .doesNotContain("wrong");
  }

  /** Starts a node that both serves pages and runs jobs. */
  private static InProcessServer startFullNode() {
    return new InProcessServer(folder.resolve("data"), null, variables("all"));
  }

  /** The node matches a copy to the song that another analysed, and the web node finds a clip. */
  private static void assertRecordingIsKnownTo(InProcessServer node) {
    Path copy = folder.resolve("copy.mp3");
    Programs.ffmpeg("-i {} {}", song, copy);
    var cy = new RemoteUser(node.address(), "cy");
    cy.whenReady("songs/" + cy.upload(copy));
    assertThat(sql("select count(*) from recording")).isEqualTo("1");

    Path clip = folder.resolve("clip.wav");
    Programs.ffmpeg("-ss 5 -t 8 -i {} {}", song, clip);
    assertThat(new RemoteUser(web.address(), "cy").browser().send("POST", "app/clips", clip).text())
        .contains("copy");
  }

  private static void addTracks(ProtocolClient tab, int count) {
    for (int i = 0; i < count; i++) {
      assertThat(tab.gesture(UUID.randomUUID(), "'type': 'addTrack'")).isEmpty();
    }
  }

  private static int tracksOf(ProtocolClient tab) {
    return tab.latest("show").get("tracks").size();
  }

  private static String refusal(Path data, String database) {
    Deployment deployment = Deployment.of(Map.of("MOSAIC_DATABASE", database));
    var settings =
        new ServerSettings(
            InetAddress.getLoopbackAddress(),
            0,
            new DataFolder(data),
            null,
            null,
            InProcessServer.modelsIn(data, Map.of()),
            deployment);
    return catchThrowableOfType(BadInputException.class, () -> Server.start(settings)).reason();
  }

  private static String sql(String statement) {
    try (var database =
        Database.open(
            new DataFolder(folder.resolve("data")), Deployment.of(variables("all")).postgres())) {
      JdbcClient.StatementSpec sql = database.client().sql(statement);
      return statement.startsWith("select") ? sql.query(String.class).single() : "" + sql.update();
    }
  }

  private static Map<String, String> variables(String role) {
    return variables(folder.resolve("data"), role);
  }

  private static Map<String, String> variables(Path data, String role) {
    return Map.of(
        "MOSAIC_DATA",
        data.toString(),
        "MOSAIC_DATABASE",
        Postgres.addressFor(data),
        "MOSAIC_ROLE",
        role,
        "MOSAIC_METRICS_TOKEN",
        METRICS_TOKEN);
  }
}
