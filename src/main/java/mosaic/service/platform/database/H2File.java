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
import javax.sql.DataSource;
import mosaic.io.AtomicFile;
import mosaic.io.BadInputException;
import mosaic.service.platform.DataFolder;
import org.h2.api.ErrorCode;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The file in a data folder that H2 keeps the database in. */
record H2File(DataFolder data) {
  static final int IN_USE = ErrorCode.DATABASE_ALREADY_OPEN_1;
  private static final int CLOSED = ErrorCode.DATABASE_IS_CLOSED;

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

  DataSource source(H2Compactor compactor) {
    if (data.root().toString().contains(";")) {
      throw new BadInputException("the database cannot be in a path with a semicolon")
          .in(data.root());
    }
    return new H2Connections(data.database().toString(), compactor);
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
    // If a power cut brought the copy back, it would replace all that was stored since.
    AtomicFile.syncFolder(data.root());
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
      AtomicFile.syncFolder(data.root());
    }
  }

  private Path copy() {
    return data.root().resolve("database-before-update.zip");
  }
}
