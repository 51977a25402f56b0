package mosaic.service.platform;

import mosaic.io.BadInputException;

/** A change was made to something as it used to be, and would undo what has happened since. */
public final class StaleException extends BadInputException {
  private static final long serialVersionUID = 1L;

  public StaleException(String thing) {
    super("the " + thing + " has changed since you read it; read it again");
  }
}
