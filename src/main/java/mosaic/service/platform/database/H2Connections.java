package mosaic.service.platform.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Properties;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStore;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Makes unpooled connections to H2, whose commits survive a power cut. */
final class H2Connections extends DriverManagerDataSource {
  /** Up to what the rows of 10,000 songs take, since a search reads them all. */
  private static final long CACHE_KILOBYTES =
      Math.min(128 << 20, Runtime.getRuntime().maxMemory() / 12) >> 10;

  /** The first two keep H2 from starting its background writer, and from compacting by itself. */
  private static final String OPTIONS =
      ";WRITE_DELAY=0;MAX_COMPACT_TIME=0;COMPRESS=TRUE;DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0;LOCK_TIMEOUT=10000;CACHE_SIZE="
          + CACHE_KILOBYTES;

  private final H2Compactor compactor;
  private @Nullable GroupCommit commits;

  /** The name is H2's for the database: its file's path, without the extension. */
  H2Connections(String name, H2Compactor compactor) {
    super("jdbc:h2:" + SyncedFilePath.nameOf(name) + OPTIONS, "mosaic", "");
    this.compactor = compactor;
  }

  @Override
  protected synchronized Connection getConnectionFromDriver(Properties properties)
      throws SQLException {
    Connection connection = super.getConnectionFromDriver(properties);
    var session = (SessionLocal) connection.unwrap(JdbcConnection.class).getSession();
    MVStore store = session.getDatabase().getStore().getMvStore();
    // H2 opens a new store after a failed write, and whenever all connections have been closed.
    if (commits == null || !commits.isOf(store)) {
      commits = new GroupCommit(store);
      compactor.adopt(store);
    }
    return commits.wrap(connection);
  }
}
