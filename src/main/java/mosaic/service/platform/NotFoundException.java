package mosaic.service.platform;

import mosaic.io.BadInputException;

/** A resource does not exist, or belongs to somebody else. The caller is not told which. */
public final class NotFoundException extends BadInputException {
  private static final long serialVersionUID = 1L;

  public NotFoundException(String thing) {
    super("there is no such " + thing);
  }
}
