package mosaic.service.platform.database;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.h2.api.ErrorCode;
import org.h2.message.DbException;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.jspecify.annotations.Nullable;

/**
 * Makes each commit on H2 wait until it is on the disk. One thread writes at a time, and its write
 * holds all the commits that have come since the last one began.
 *
 * <p>H2's own {@code WRITE_DELAY=0} forms no groups: every waiting thread writes in its turn, for
 * the sake of changes that are not its own.
 */
final class GroupCommit {
  /** Fair, so that those whose commit has been written leave before the next write begins. */
  private final ReentrantLock writing = new ReentrantLock(true);

  private final AtomicLong commits = new AtomicLong();
  private final MVStore store;
  private long written;

  /** The store's file must sync what it is given, as a {@link SyncedFilePath} does. */
  GroupCommit(MVStore store) {
    this.store = store;
  }

  boolean isOf(MVStore other) {
    return store.equals(other);
  }

  /** Wraps a connection to the store, so that its commits wait, in auto-commit mode too. */
  Connection wrap(Connection connection) {
    // With a negative delay, H2 writes neither at a commit nor in the background.
    store.setAutoCommitDelay(-1);
    return proxy(Connection.class, connection, connection);
  }

  private <T> T proxy(Class<T> type, Object target, Connection connection) {
    return type.cast(
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> call(target, method, arguments, connection)));
  }

  private @Nullable Object call(
      Object target, Method method, Object @Nullable [] arguments, Connection connection)
      throws Throwable {
    Object result;
    try {
      result = method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
    String name = method.getName();
    boolean mayWrite = name.startsWith("execute") && !name.equals("executeQuery");
    if (name.equals("commit") || (mayWrite && connection.getAutoCommit())) {
      awaitDisk();
    }
    return result instanceof Statement ? proxy(method.getReturnType(), result, connection) : result;
  }

  private void awaitDisk() throws SQLException {
    long own = commits.incrementAndGet();
    writing.lock();
    try {
      if (written < own) {
        long group = commits.get();
        store.commit();
        // A store that another thread's failure has closed ignores the commit.
        if (store.getPanicException() != null || store.isClosed()) {
          throw failure(store.getPanicException());
        }
        written = group;
      }
    } catch (MVStoreException e) {
      throw failure(e);
    } finally {
      writing.unlock();
    }
  }

  private static SQLException failure(@Nullable MVStoreException cause) {
    return DbException.getJdbcSQLException(ErrorCode.DATABASE_IS_CLOSED, cause);
  }
}
