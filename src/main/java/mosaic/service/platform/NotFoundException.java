package mosaic.service.platform;

import mosaic.io.BadInputException;

/** A thing does not exist, or is somebody else's: the asker is not told which. */
public final class NotFoundException extends BadInputException {
  private static final long serialVersionUID = 1L;

  public NotFoundException(String thing) {
    super("there is no such " + thing);
  }
}
