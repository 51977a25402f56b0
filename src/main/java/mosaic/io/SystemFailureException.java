package mosaic.io;

/**
 * A failure of the machine rather than the input, such as a full cache disk. Callers must not treat
 * the song as broken or missing.
 */
public class SystemFailureException extends BadInputException {
  private static final long serialVersionUID = 1L;

  public SystemFailureException(String reason) {
    super(reason);
  }

  public SystemFailureException(String reason, Throwable cause) {
    super(reason, cause);
  }

  /** Adds no location, since the input is not at fault. */
  @Override
  public BadInputException in(Object place) {
    return this;
  }
}
