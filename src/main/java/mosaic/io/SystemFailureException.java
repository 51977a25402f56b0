package mosaic.io;

/**
 * The machine is at fault and not the song in hand, as when the cache's disk is full. So the song
 * must not be passed over as broken, or be taken for missing.
 */
public final class SystemFailureException extends BadInputException {
  private static final long serialVersionUID = 1L;

  public SystemFailureException(String reason) {
    super(reason);
  }

  public SystemFailureException(String reason, Throwable cause) {
    super(reason, cause);
  }

  /** It is no fault of any place in the input. */
  @Override
  public BadInputException in(Object place) {
    return this;
  }
}
