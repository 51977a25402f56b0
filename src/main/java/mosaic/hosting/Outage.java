package mosaic.hosting;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.TransientDataAccessException;
import org.springframework.transaction.TransactionException;

/** Faults that are neither the user's nor a bug, and that pass. */
public final class Outage {
  private Outage() {}

  /** In a user's words, if the fault is such a one. */
  public static Optional<String> reasonFor(Throwable fault) {
    if (Disk.ranOut(fault)) {
      return Optional.of(Disk.FULL);
    }
    boolean away =
        Stream.iterate(fault, Objects::nonNull, Throwable::getCause)
            .anyMatch(
                cause ->
                    cause instanceof DataAccessResourceFailureException
                        || cause instanceof TransientDataAccessException
                        || cause instanceof TransactionException);
    return Optional.of("the server's database does not answer; try again in a moment")
        .filter(it -> away);
  }
}
