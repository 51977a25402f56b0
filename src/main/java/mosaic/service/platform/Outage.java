package mosaic.service.platform;

import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import mosaic.io.FullDisk;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.TransientDataAccessException;
import org.springframework.transaction.TransactionException;

/** A transient failure of the infrastructure. */
public enum Outage {
  DISK_FULL("the server's disk is full; its owner has to make room"),
  DATABASE_AWAY("the server's database does not answer; try again in a moment");

  /** PostgreSQL's SQLSTATE {@code disk_full}. */
  private static final String DATABASE_DISK_FULL = "53100";

  private final String reason;

  Outage(String reason) {
    this.reason = reason;
  }

  /** The outage in an exception's chain of causes, if there is one. */
  public static Optional<Outage> behind(Throwable fault) {
    List<Throwable> causes = Stream.iterate(fault, Objects::nonNull, Throwable::getCause).toList();
    if (FullDisk.caused(fault)
        || causes.stream()
            .anyMatch(
                cause ->
                    cause instanceof SQLException sql
                        && DATABASE_DISK_FULL.equals(sql.getSQLState()))) {
      return Optional.of(DISK_FULL);
    }
    return causes.stream().anyMatch(Outage::isOfTheDatabase)
        ? Optional.of(DATABASE_AWAY)
        : Optional.empty();
  }

  public boolean caused(Throwable fault) {
    return behind(fault).equals(Optional.of(this));
  }

  public String reason() {
    return reason;
  }

  private static boolean isOfTheDatabase(Throwable cause) {
    return cause instanceof DataAccessResourceFailureException
        || cause instanceof TransientDataAccessException
        || cause instanceof TransactionException;
  }
}
