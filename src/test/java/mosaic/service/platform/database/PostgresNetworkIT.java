package mosaic.service.platform.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import mosaic.service.platform.DataFolder;
import mosaic.service.platform.Deployment;
import mosaic.service.platform.Outage;
import mosaic.testing.FaultyProxy;
import mosaic.testing.Postgres;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two nodes on one PostgreSQL. One reaches it through a proxy, with a timeout of two seconds. */
class PostgresNetworkIT {
  private static final Duration TIMEOUT = Duration.ofMinutes(1);

  @TempDir static Path folder;
  private FaultyProxy network;
  private Database direct;
  private Database proxied;

  @BeforeEach
  void connect() throws IOException {
    String address = Postgres.addressFor(folder);
    network = new FaultyProxy(address);
    direct = open(address);
    proxied =
        open(
            address.replace(
                    ":" + URI.create(address).getPort(),
                    ":" + URI.create(network.address()).getPort())
                + "?socketTimeout=2");
  }

  @AfterEach
  void close() throws IOException {
    network.close();
    proxied.close();
    direct.close();
  }

  @Test
  void aSilentNetworkIsAnOutageAndWorkGoesOnAfterIt() throws SQLException {
    try (Connection usual = direct.source().getConnection()) {
      assertThat(usual.getNetworkTimeout()).isEqualTo(30_000);
    }
    assertThat(proxied.hasOwner()).isFalse();
    network.goSilent();
    assertThat(inBackground(() -> Outage.behind(catchThrowable(proxied::hasOwner))))
        .succeedsWithin(TIMEOUT)
        .isEqualTo(Optional.of(Outage.DATABASE_AWAY));
    network.restore();
    await().atMost(TIMEOUT).ignoreExceptions().until(() -> !proxied.hasOwner());
  }

  @Test
  void aLockIsAwaitedForLongerThanTheTimeout() {
    CompletableFuture<String> waiter =
        direct
            .peers()
            .withLock(
                "test",
                () -> {
                  CompletableFuture<String> waiting =
                      inBackground(() -> proxied.peers().withLock("test", () -> "got it"));
                  awaitAttempts(4);
                  assertThat(waiting).isNotDone();
                  return waiting;
                });
    assertThat(waiter).succeedsWithin(TIMEOUT).isEqualTo("got it");
  }

  @Test
  void theWaitForALockEndsWhenTheNetworkGoesSilent() {
    direct
        .peers()
        .withLock(
            "test",
            () -> {
              var waiting =
                  inBackground(
                      () -> catchThrowable(() -> proxied.peers().withLock("test", () -> "")));
              awaitAttempts(1);
              network.goSilent();
              return assertThat(waiting)
                  .succeedsWithin(TIMEOUT)
                  .matches(Outage.DATABASE_AWAY::caused);
            });
  }

  /** Each attempt lasts half the timeout. */
  private void awaitAttempts(int count) {
    var starts = new HashSet<String>();
    await()
        .atMost(TIMEOUT)
        .until(
            () -> {
              starts.addAll(
                  direct
                      .client()
                      .sql(
                          "select query_start from pg_stat_activity where wait_event = 'advisory'"
                              + " and datname = current_database()")
                      .query(String.class)
                      .list());
              return starts.size() >= count;
            });
  }

  private static <T> CompletableFuture<T> inBackground(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, task -> new Thread(task).start());
  }

  private static Database open(String address) {
    return Database.open(
        new DataFolder(folder), Deployment.of(Map.of("MOSAIC_DATABASE", address)).postgres());
  }
}
