package mosaic.service.platform.database;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import javax.sql.DataSource;
import mosaic.service.platform.ClusterPeers;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Cluster coordination on PostgreSQL, by LISTEN/NOTIFY and advisory locks. */
final class PostgresPeers implements ClusterPeers {
  private static final Logger LOG = LoggerFactory.getLogger(PostgresPeers.class);
  private static final String CHANNEL = "mosaic";
  private static final int QUIET_SECONDS = 5;
  private static final Duration RECONNECT_AFTER = Duration.ofSeconds(1);

  private final String self = UUID.randomUUID().toString();
  private final JdbcClient db;
  private final DataSource pool;
  private final DataSource unpooled;
  private volatile boolean closed;

  /** The listening connection is held forever, so it does not come from the pool. */
  PostgresPeers(JdbcClient db, DataSource pool, DataSource unpooled) {
    this.db = db;
    this.pool = pool;
    this.unpooled = unpooled;
  }

  @Override
  public void publish(UUID subject, boolean urgent) {
    db.sql("select pg_notify(?, ?)")
        .params(CHANNEL, self + " " + subject + " " + urgent)
        .query()
        .listOfRows();
  }

  @Override
  public void listen(Listener listener) {
    var thread = new Thread(() -> keepListening(listener), "peers");
    thread.setDaemon(true);
    thread.start();
  }

  /** The lock ends with its transaction, and so also if the process dies. */
  @Override
  public <T> T withLock(String name, Supplier<T> work) {
    try (Connection holder = pool.getConnection();
        PreparedStatement lock = holder.prepareStatement("select pg_advisory_xact_lock(?)")) {
      holder.setAutoCommit(false); // The pool's rollback releases the lock.
      lock.setLong(1, (CHANNEL + name).hashCode());
      lock.execute();
      return work.get();
    } catch (SQLException e) {
      throw new DataAccessResourceFailureException("Could not acquire a cluster lock", e);
    }
  }

  @Override
  public void close() {
    closed = true;
  }

  private void keepListening(Listener listener) {
    boolean connected = true;
    while (!closed) {
      try (Connection connection = unpooled.getConnection();
          Statement statement = connection.createStatement()) {
        statement.execute("listen " + CHANNEL);
        connected = true;
        listener.mayHaveMissed();
        dispatch(connection, listener);
      } catch (SQLException e) {
        if (connected && !closed) {
          LOG.warn("Cannot hear the other nodes, and will keep trying: {}", e.getMessage());
        }
        connected = false;
        LockSupport.parkNanos(RECONNECT_AFTER.toNanos());
      }
    }
  }

  /** Returns if the connection has silently died. */
  private void dispatch(Connection connection, Listener listener) throws SQLException {
    PGConnection postgres = connection.unwrap(PGConnection.class);
    while (!closed) {
      PGNotification[] notifications = postgres.getNotifications(QUIET_SECONDS * 1000);
      if (notifications.length == 0 && !connection.isValid(QUIET_SECONDS)) {
        return;
      }
      for (PGNotification item : notifications) {
        String[] words = item.getParameter().split(" ", -1);
        if (words.length == 3 && !words[0].equals(self)) {
          listener.changed(UUID.fromString(words[1]), Boolean.parseBoolean(words[2]));
        }
      }
    }
  }
}
