package mosaic.service.platform.database;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.SQLExceptionOverride;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.zip.ZipInputStream;
import mosaic.io.AtomicFile;
import mosaic.io.BadInputException;
import mosaic.service.platform.DataFolder;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** The file in a data folder that H2 keeps the database in. */
record H2File(DataFolder data) {
  static final int IN_USE = 90_020;
  private static final int CLOSED = 90_098;

  /** Up to what the rows of 10,000 songs take, since a search reads them all. */
  private static final long CACHE_KILOBYTES =
      Math.min(128 << 20, Runtime.getRuntime().maxMemory() / 12) >> 10;

  /**
   * After a write has failed, as on a full disk, H2 refuses all work until every connection is new.
   */
  static void reopenAfterFailure(HikariDataSource pool) {
    pool.setExceptionOverride(
        new SQLExceptionOverride() {
          @java.lang.Override
          public SQLExceptionOverride.Override adjudicate(SQLException fault) {
            if (fault.getErrorCode() == CLOSED) {
              pool.getHikariPoolMXBean().softEvictConnections();
            }
            return SQLExceptionOverride.Override.CONTINUE_EVICT;
          }
        });
  }

  Path path() {
    return Path.of(data.database() + ".mv.db");
  }

  boolean exists() {
    return Files.exists(path());
  }

  /** H2 holds a lock on the file for as long as it is open. */
  boolean isHeld() {
    if (!exists()) {
      return false;
    }
    try (var file = FileChannel.open(path(), StandardOpenOption.WRITE)) {
      return file.tryLock() == null;
    } catch (IOException e) {
      throw BadInputException.of(data.root(), e);
    }
  }

  DriverManagerDataSource source() {
    if (data.root().toString().contains(";")) {
      throw new BadInputException("the database cannot be in a path with a semicolon")
          .in(data.root());
    }
    // Without WRITE_DELAY=0, H2 would hold a commit in memory for up to half a second.
    return new DriverManagerDataSource(
        "jdbc:h2:file:"
            + data.database()
            + ";WRITE_DELAY=0;DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0;LOCK_TIMEOUT=10000;CACHE_SIZE="
            + CACHE_KILOBYTES,
        "mosaic",
        "");
  }

  /** H2 cannot roll back DDL, so a copy is kept until the migration has finished. */
  void migrate(JdbcClient db, Runnable migration) {
    AtomicFile.write(
        copy(), temporary -> db.sql("backup to ?").param(temporary.toString()).update());
    migration.run();
    try {
      Files.delete(copy());
    } catch (IOException e) {
      throw BadInputException.of(copy(), e);
    }
  }

  /** Restores the copy after a migration that failed or was killed. */
  void undoUnfinishedMigration() {
    if (Files.exists(copy()) && !isHeld()) {
      AtomicFile.writePrivately(
          path(),
          out -> {
            try (var zip = new ZipInputStream(Files.newInputStream(copy()))) {
              zip.getNextEntry();
              zip.transferTo(out);
            }
          });
      copy().toFile().delete();
    }
  }

  private Path copy() {
    return data.root().resolve("database-before-update.zip");
  }
}
