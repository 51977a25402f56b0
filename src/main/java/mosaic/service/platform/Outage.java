package mosaic.service.platform;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.TransientDataAccessException;
import org.springframework.transaction.TransactionException;

/** A transient failure of the infrastructure. */
public enum Outage {
  DISK_FULL("the server's disk is full; its owner has to make room"),
  DATABASE_AWAY("the server's database does not answer; try again in a moment");

  /** As Linux, macOS and Windows say it. */
  private static final Pattern NO_ROOM =
      Pattern.compile(
          "(?i)no space left on device|not enough space on the disk|disk quota exceeded");

  private final String reason;

  Outage(String reason) {
    this.reason = reason;
  }

  /** The outage in an exception's chain of causes, if there is one. */
  public static Optional<Outage> behind(Throwable fault) {
    List<Throwable> causes = Stream.iterate(fault, Objects::nonNull, Throwable::getCause).toList();
    if (causes.stream()
        .anyMatch(cause -> NO_ROOM.matcher(String.valueOf(cause.getMessage())).find())) {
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
