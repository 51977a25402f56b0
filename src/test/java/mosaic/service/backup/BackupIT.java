package mosaic.service.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import mosaic.io.BadInputException;
import mosaic.io.Digests;
import mosaic.io.json.Json;
import mosaic.service.account.Account;
import mosaic.service.account.Accounts;
import mosaic.service.platform.DataFolder;
import mosaic.service.platform.Deployment;
import mosaic.service.platform.database.Database;
import mosaic.service.platform.database.DumpWriter;
import mosaic.service.remix.EditingLinks;
import mosaic.service.remix.RemixHistory;
import mosaic.service.remix.Remixes;
import mosaic.testing.InProcessServer;
import mosaic.testing.Postgres;
import mosaic.testing.Programs;
import mosaic.testing.Zips;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

class BackupIT {
  private static final Path FIXTURE =
      Programs.ROOT.resolve("src/test/resources/mosaic/fixtures/backup-1.zip");

  @TempDir Path folder;

  @Test
  void aRunningServerMovesToPostgresAndBackWithNothingChanged() throws IOException {
    Path first = folder.resolve("first.zip");
    try (var server = new InProcessServer(folder.resolve("h2"), null)) {
      PopulatedServer.fill(server, folder, folder.resolve("h2"));
      Programs.Result made =
          Programs.run(Programs.extractedJar("backup", first, "--data", folder.resolve("h2")));
      assertThat(made.status()).as(made.err()).isZero();
    }
    Map<String, List<String>> content = contentOf(first);
    assertThat(content)
        .as("PopulatedServer must fill every table")
        .allSatisfy(
            (name, rows) ->
                assertThat(rows.size() + (name.equals("scheduled_tasks") ? 1 : 0))
                    .as(name)
                    .isPositive());
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(first)))
        .isEqualTo("rw-------");
    assertThat(folder.resolve("h2/errands")).isEmptyDirectory();

    Map<String, String> postgres = Map.of("MOSAIC_DATABASE", Postgres.addressFor(folder));
    ProcessBuilder restore =
        Programs.extractedJar("restore", first, "--data", folder.resolve("postgres"));
    restore.environment().putAll(postgres);
    Programs.Result restored = Programs.run(restore);
    assertThat(restored.status()).as(restored.err()).isZero();
    Backup.write(stored("postgres", postgres), folder.resolve("second.zip"));
    assertThat(contentOf(folder.resolve("second.zip"))).isEqualTo(content);

    Restore.read(folder.resolve("second.zip"), stored("back", Map.of()));
    Backup.write(stored("back", Map.of()), folder.resolve("third.zip"));
    assertThat(contentOf(folder.resolve("third.zip"))).isEqualTo(content);
    try (var server = new InProcessServer(folder.resolve("postgres"), null, postgres)) {
      PopulatedServer.check(server, "bass.opus", "kept (Drums).opus");
      PopulatedServer.checkPlaylist(server);
      Account cy = server.service(Accounts.class).named("Cy");
      UUID old = server.service(Remixes.class).list(cy, 0, 1).get(0).id();
      assertThat(server.service(RemixHistory.class).recipeAt(cy, old, 7).title()).isEqualTo("7");
      String token =
          server
              .service(JdbcClient.class)
              .sql("select token from editing_link")
              .query(String.class)
              .single();
      assertThat(server.service(EditingLinks.class).offerOf(token))
          .contains(new EditingLinks.Offer(PopulatedServer.TITLE, "Owner"));
    }
  }

  @Test
  void theFirstVersionsBackupOpensWhole() {
    Restore.read(FIXTURE, stored("data", Map.of()));
    try (var server = new InProcessServer(folder.resolve("data"), null)) {
      PopulatedServer.check(server, "bass.opus");
    }
  }

  @Test
  void theTablesAreOfOneMomentWhileOthersChangeThem() throws IOException {
    for (Map<String, String> variables :
        List.of(Map.<String, String>of(), Map.of("MOSAIC_DATABASE", Postgres.addressFor(folder)))) {
      StorageLocation stored = stored("data" + variables.size(), variables);
      Restore.read(FIXTURE, stored);
      try (var database = Database.open(stored.data(), stored.postgres())) {
        var text =
            new ByteArrayOutputStream() {
              @Override
              public synchronized void write(byte[] bytes, int from, int length) {
                super.write(bytes, from, length);
                if (toString(UTF_8).contains("password_hash")) {
                  database.client().sql("delete from account where name = 'Ben'").update();
                }
              }
            };
        DumpWriter.write(database, text);
        assertThat(text.toString(UTF_8)).contains("\"Ben\"", "Louder");
        assertThat(database.client().sql("select id from remix_comment").query().listOfRows())
            .isEmpty();
      }
    }
  }

  @Test
  void aRestoreNeverOverwritesAServerAndAFailedOneCanBeRunAgain() throws IOException {
    byte[] whole = Files.readAllBytes(FIXTURE);
    byte[] flipped = whole.clone();
    flipped[5000] ^= 1;
    assertThat(refusal(Arrays.copyOf(whole, whole.length / 2))).contains("not a whole backup");
    assertThat(refusal(flipped)).contains("not a whole backup", "is damaged");
    assertThat(refusal(with("files/../outside", "text"))).contains("has no place in a data folder");
    assertThat(folder.resolve("outside")).doesNotExist();
    assertThat(refusal(with("backup.json", "{\"format\": \"mosaic-backup\", \"version\": 99}")))
        .contains("a newer Mosaic made it");
    assertThat(refusal(with("database.jsonl", "{\"schema\": 9999}")))
        .contains("a newer Mosaic made it");
    assertThat(
            refusal(with("database.jsonl", "{\"schema\": 7} {\"table\": \"x; drop table song\"}")))
        .contains("there is nothing called");

    assertThat(Restore.read(FIXTURE, stored("data", Map.of()))).isEqualTo(5);
    assertThat(refusal(whole)).contains("a server's data is here already");
  }

  @Test
  void aFailedBackupLeavesTheEarlierOne() throws IOException {
    Path earlier = Files.writeString(folder.resolve("backup.zip"), "earlier");
    assertThatThrownBy(() -> Backup.write(stored("data", Map.of()), earlier))
        .hasMessageContaining("no server keeps its data here");
    Restore.read(FIXTURE, stored("data", Map.of()));
    Files.writeString(folder.resolve("data/database.mv.db"), "not a database".repeat(1000));
    assertThatThrownBy(() -> Backup.write(stored("data", Map.of()), earlier))
        .hasMessageContaining("the database cannot be opened");
    assertThat(earlier).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("data", "backup.zip");
  }

  @Test
  void anUpdateThatFailsHalfWayIsUndone() {
    var data = new DataFolder(folder);
    var h2 =
        new JdbcTemplate(
            new DriverManagerDataSource("jdbc:h2:file:" + data.database(), "mosaic", ""));
    Flyway.configure().dataSource(h2.getDataSource()).target("6").load().migrate();
    h2.execute("create table seat (in_the_way integer)");
    for (int start = 0; start < 2; start++) {
      assertThatThrownBy(() -> Database.open(data, Optional.empty()))
          .hasMessageContaining("Table \"SEAT\" already exists");
    }
  }

  @Test
  void newerTablesAreRefusedAndLaterOnesThanWantedAreLeftAlone() {
    var data = new DataFolder(folder);
    Database.open(data, Optional.empty()).close();
    try (var database = Database.open(data, Optional.empty(), 1)) {
      assertThat(database.version()).isEqualTo(Database.newestVersion());
      database
          .client()
          .sql(
              "insert into \"flyway_schema_history\" values (999, '999', '', 'SQL', '', 0, '',"
                  + " now(), 0, true)")
          .update();
    }
    assertThatThrownBy(() -> Database.open(data, Optional.empty()))
        .hasMessageContaining("a newer Mosaic has used this database");
  }

  private String refusal(byte[] backup) throws IOException {
    Path file = Files.write(folder.resolve("given.zip"), backup);
    return catchThrowableOfType(
            BadInputException.class, () -> Restore.read(file, stored("data", Map.of())))
        .reason();
  }

  private StorageLocation stored(String name, Map<String, String> variables) {
    return new StorageLocation(
        new DataFolder(folder.resolve(name)), Deployment.of(variables).postgres());
  }

  /** The fixture, with one entry added or replaced. */
  private static byte[] with(String name, String text) throws IOException {
    Map<String, byte[]> entries = entriesOf(FIXTURE);
    entries.put(name, text.getBytes(UTF_8));
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return bytes.toByteArray();
  }

  /** Each table's rows in order of their text, and each file's digest. */
  private static Map<String, List<String>> contentOf(Path backup) throws IOException {
    var content = new TreeMap<String, List<String>>();
    Map<String, byte[]> entries = entriesOf(backup);
    entries.remove("backup.json");
    List<String> rows = null;
    for (String line :
        new String(entries.remove("database.jsonl"), UTF_8).lines().skip(1).toList()) {
      if (line.startsWith("{")) {
        rows = new ArrayList<>();
        content.put(Json.parse(line).get("table").text(), rows);
      } else {
        rows.add(line);
        rows.sort(null);
      }
    }
    entries.forEach((name, bytes) -> content.put(name, List.of(Digests.of(bytes))));
    return content;
  }

  private static Map<String, byte[]> entriesOf(Path file) throws IOException {
    return Zips.entriesOf(Files.readAllBytes(file));
  }
}
