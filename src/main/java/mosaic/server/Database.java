package mosaic.server;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import mosaic.files.BadInputException;
import mosaic.hosting.DataFolder;
import org.flywaydb.core.Flyway;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** A data folder's database, as a command finds it. */
final class Database {
  static final String USER = "mosaic";

  private Database() {}

  static String url(DataFolder data) {
    // H2 would otherwise hold a commit in memory for up to half a second.
    return "jdbc:h2:file:"
        + data.database()
        + ";WRITE_DELAY=0;DB_CLOSE_ON_EXIT=FALSE;LOCK_TIMEOUT=10000";
  }

  static boolean exists(DataFolder data) {
    return Files.exists(file(data));
  }

  /** H2 holds a lock on its file for as long as it is open. */
  static boolean isInUse(DataFolder data) {
    if (!exists(data)) {
      return false;
    }
    try (var file = FileChannel.open(file(data), StandardOpenOption.WRITE)) {
      return file.tryLock() == null;
    } catch (IOException e) {
      throw BadInputException.of(data.root(), e);
    }
  }

  /** Opens it, up to date, with no server around it. The caller closes it. */
  static SingleConnectionDataSource open(DataFolder data) {
    var source = new SingleConnectionDataSource(url(data), USER, "", true);
    Flyway.configure().dataSource(source).load().migrate();
    return source;
  }

  private static Path file(DataFolder data) {
    return Path.of(data.database() + ".mv.db");
  }
}
