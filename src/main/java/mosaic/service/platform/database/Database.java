package mosaic.service.platform.database;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import javax.sql.DataSource;
import mosaic.io.AtomicFile;
import mosaic.io.BadInputException;
import mosaic.service.platform.ClusterPeers;
import mosaic.service.platform.DataFolder;
import mosaic.service.platform.Outage;
import mosaic.service.platform.PostgresAddress;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationState;
import org.flywaydb.core.api.MigrationVersion;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/** An open database: the data folder's own in H2, or one in PostgreSQL that several nodes share. */
public final class Database implements AutoCloseable {

  /** The first version of the tables that a backup can hold. */
  public static final int OLDEST_IN_BACKUPS = 7;

  private static final int CONNECTIONS = 16;
  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  private final DataFolder data;
  private final Optional<PostgresAddress> postgres;
  private final H2Compactor compactor = new H2Compactor();
  private final HikariDataSource pool;
  private final JdbcTemplate template;

  private Database(DataFolder data, Optional<PostgresAddress> postgres) {
    this.data = data;
    this.postgres = postgres;
    this.pool = connect(data, postgres, compactor);
    this.template = new NulSafeJdbcTemplate(pool);
  }

  /** Opens it, and brings its tables up to date. */
  public static Database open(DataFolder data, Optional<PostgresAddress> postgres) {
    return open(data, postgres, MigrationVersion.LATEST);
  }

  /** Opens it, and brings its tables no further than a version. */
  public static Database open(DataFolder data, Optional<PostgresAddress> postgres, int version) {
    return open(data, postgres, MigrationVersion.fromVersion(Integer.toString(version)));
  }

  private static Database open(
      DataFolder data, Optional<PostgresAddress> postgres, MigrationVersion version) {
    prepare(data, postgres);
    var database = new Database(data, postgres);
    try {
      database.migrate(version);
      DataFolderPairing.check(database, data);
      if (database.isH2()) {
        database.compactor.start();
      }
      return database;
    } catch (RuntimeException e) {
      database.close();
      throw e;
    }
  }

  public static boolean isKnownTo(DataFolder data) {
    return new H2File(data).exists() || Files.exists(data.pairing());
  }

  /** Whether a process holds the exclusive lock on the folder's H2 database. */
  public static boolean isHeld(DataFolder data) {
    return new H2File(data).isHeld();
  }

  public DataSource source() {
    return pool;
  }

  public JdbcClient client() {
    return JdbcClient.create(template);
  }

  /** The caller closes the result. */
  public ClusterPeers peers() {
    return postgres
        .<ClusterPeers>map(
            address -> new PostgresPeers(client(), pool, PostgresConnections.withTimeout(address)))
        .orElse(ClusterPeers.NONE);
  }

  /** The version of the last migration that was applied. */
  public int version() {
    return Integer.parseInt(
        flyway(MigrationVersion.LATEST).info().current().getVersion().getVersion());
  }

  /** The version of the last migration in this jar. */
  public static int newestVersion() {
    try {
      return Stream.of(
              new PathMatchingResourcePatternResolver()
                  .getResources("classpath:db/migration/V*.sql"))
          .mapToInt(
              file ->
                  Integer.parseInt(String.valueOf(file.getFilename()).replaceAll("^V|__.*", "")))
          .max()
          .orElseThrow();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether the owner's account exists; without it the database is empty. */
  public boolean hasOwner() {
    return client().sql("select count(*) from account where is_owner").query(Integer.class).single()
        > 0;
  }

  public void upgrade() {
    migrate(MigrationVersion.LATEST);
  }

  @Override
  public void close() {
    compactor.close();
    pool.close();
  }

  /** Names the database in messages. */
  @Override
  public String toString() {
    return postgres.map(PostgresAddress::toString).orElse(data.root().toString());
  }

  boolean isH2() {
    return postgres.isEmpty();
  }

  private void migrate(MigrationVersion version) {
    try {
      Flyway flyway = flyway(version);
      if (Stream.of(flyway.info().all())
          .anyMatch(it -> it.getState() == MigrationState.FUTURE_SUCCESS)) {
        throw new BadInputException("a newer Mosaic has used this database; update this one")
            .in(this);
      }
      if (isH2() && flyway.info().pending().length > 0) {
        new H2File(data).migrate(client(), flyway::migrate);
      } else {
        flyway.migrate();
      }
    } catch (FlywayException e) {
      String reason =
          Outage.DISK_FULL.caused(e) ? "the disk is full" : String.valueOf(e.getMessage()).strip();
      throw new BadInputException("the tables cannot be made: " + reason, e).in(this);
    }
  }

  private Flyway flyway(MigrationVersion target) {
    DataSource source = postgres.map(PostgresConnections::withoutTimeout).orElse(pool);
    return Flyway.configure().dataSource(source).target(target).load();
  }

  private static void prepare(DataFolder data, Optional<PostgresAddress> postgres) {
    var h2 = new H2File(data);
    if (postgres.isPresent() && h2.exists()) {
      throw new BadInputException(
              "it has a database of its own; move that to PostgreSQL with backup, and restore into"
                  + " a new folder")
          .in(data.root());
    } else if (postgres.isEmpty() && !h2.exists() && Files.exists(data.pairing())) {
      throw new BadInputException(
              "its database is not in it; if that is in PostgreSQL, set MOSAIC_DATABASE")
          .in(data.root());
    }
    h2.undoUnfinishedMigration();
    AtomicFile.createFolder(data.root());
    try {
      Files.createDirectories(data.root());
    } catch (IOException e) {
      throw BadInputException.of(data.root(), e);
    }
  }

  /**
   * A closing pool waits this long for a connection that is being made, which would hold H2 open.
   */
  private static DataSource withLoginTimeout(DataSource source) {
    return new DelegatingDataSource(source) {
      @Override
      public int getLoginTimeout() {
        return (int) TIMEOUT.toSeconds();
      }
    };
  }

  // The first connection is made outside the pool, which would log its failure at length. It stays
  // open until the pool has one, since H2 gives up its lock with the last connection.
  @SuppressWarnings("try")
  private static HikariDataSource connect(
      DataFolder data, Optional<PostgresAddress> postgres, H2Compactor compactor) {
    DataSource source =
        postgres
            .map(PostgresConnections::withTimeout)
            .orElseGet(() -> new H2File(data).source(compactor));
    try (Connection first = source.getConnection()) {
      var pool = new HikariDataSource();
      pool.setPoolName("mosaic");
      pool.setDataSource(withLoginTimeout(source));
      pool.setMaximumPoolSize(CONNECTIONS);
      pool.setMinimumIdle(0);
      pool.setConnectionTimeout(TIMEOUT.toMillis());
      if (postgres.isEmpty()) {
        H2File.reopenAfterFailure(pool);
      } else {
        pool.setConnectionInitSql(PostgresConnections.SERVER_KEEP_ALIVE);
      }
      pool.getConnection().close();
      return pool;
    } catch (SQLException e) {
      String reason;
      if (postgres.isEmpty() && e.getErrorCode() == H2File.IN_USE) {
        reason = "another Mosaic is using this data folder";
      } else {
        reason =
            Outage.DISK_FULL.caused(e)
                ? "the disk is full"
                : "the database cannot be opened: " + e.getMessage();
      }
      throw new BadInputException(reason, e)
          .in(postgres.isPresent() ? postgres.get() : data.root());
    }
  }
}
