package mosaic.service.platform;

import mosaic.io.BadInputException;

/** An optimistic-locking conflict: the resource has changed since the caller read it. */
public final class StaleException extends BadInputException {
  private static final long serialVersionUID = 1L;

  public StaleException(String thing) {
    super("the " + thing + " has changed since you read it; read it again");
  }
}
