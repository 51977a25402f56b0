package mosaic.service.platform.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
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
  private static final String BROADCASTS = "mosaic_broadcasts";

  /** A notification must be shorter than 8,000 bytes. */
  private static final int PART_LENGTH = 7900;

  private static final String LOCK_NOT_AVAILABLE = "55P03";
  private static final int QUIET_SECONDS = 5;
  private static final Duration RECONNECT_AFTER = Duration.ofSeconds(1);

  private final String self = UUID.randomUUID().toString();
  private final JdbcClient db;
  private final DataSource pool;
  private final DataSource unpooled;
  private final List<Listener> listeners = new CopyOnWriteArrayList<>();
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

  /** One transaction's notifications arrive together and in order. Each says how many follow. */
  @Override
  public void broadcast(String message) {
    var parts = new ArrayList<String>();
    for (int from = 0; from < message.length(); from += PART_LENGTH) {
      int following = (message.length() - from - 1) / PART_LENGTH;
      String part = message.substring(from, Math.min(message.length(), from + PART_LENGTH));
      parts.add(self + " " + following + " " + part);
    }
    db.sql("select pg_notify(?, part) from unnest(?) part")
        .params(BROADCASTS, parts.toArray(String[]::new))
        .query()
        .listOfRows();
  }

  @Override
  public synchronized void listen(Listener listener) {
    listeners.add(listener);
    if (listeners.size() == 1) {
      var thread = new Thread(this::keepListening, "peers");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** The lock ends with its transaction, and so also if the process dies. */
  @Override
  public <T> T withLock(String name, Supplier<T> work) {
    try (Connection holder = pool.getConnection()) {
      holder.setAutoCommit(false); // The pool's rollback releases the lock.
      while (!tryLock(holder, (CHANNEL + name).hashCode())) {
        holder.rollback();
      }
      return work.get();
    } catch (SQLException e) {
      throw new DataAccessResourceFailureException("Could not acquire a cluster lock", e);
    }
  }

  @Override
  public void close() {
    closed = true;
  }

  /**
   * Waits for half the socket's timeout at most. Another node may hold a lock for minutes, and the
   * server's answer is what tells that from a dead network.
   */
  private static boolean tryLock(Connection holder, int key) throws SQLException {
    try (Statement statement = holder.createStatement()) {
      statement.execute("set local lock_timeout = " + holder.getNetworkTimeout() / 2);
      statement.execute("select pg_advisory_xact_lock(" + key + ")");
      return true;
    } catch (SQLException e) {
      if (LOCK_NOT_AVAILABLE.equals(e.getSQLState())) {
        return false;
      }
      throw e;
    }
  }

  private void keepListening() {
    boolean connected = true;
    while (!closed) {
      try (Connection connection = unpooled.getConnection();
          Statement statement = connection.createStatement()) {
        statement.execute("listen " + CHANNEL + "; listen " + BROADCASTS);
        connected = true;
        listeners.forEach(Listener::mayHaveMissed);
        dispatch(connection);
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
  private void dispatch(Connection connection) throws SQLException {
    PGConnection postgres = connection.unwrap(PGConnection.class);
    var message = new StringBuilder();
    while (!closed) {
      PGNotification[] notifications = postgres.getNotifications(QUIET_SECONDS * 1000);
      if (notifications.length == 0 && !connection.isValid(QUIET_SECONDS)) {
        return;
      }
      for (PGNotification item : notifications) {
        String[] words = item.getParameter().split(" ", 3);
        if (words.length < 3 || words[0].equals(self)) {
          continue;
        }
        if (item.getName().equals(CHANNEL)) {
          listeners.forEach(
              it -> it.changed(UUID.fromString(words[1]), Boolean.parseBoolean(words[2])));
        } else {
          message.append(words[2]);
          if (words[1].equals("0")) {
            listeners.forEach(it -> it.received(message.toString()));
            message.setLength(0);
          }
        }
      }
    }
  }
}
