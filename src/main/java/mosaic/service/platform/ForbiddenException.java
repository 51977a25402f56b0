package mosaic.service.platform;

import mosaic.io.BadInputException;

/** The caller may see the resource, but may not do this to it. */
public final class ForbiddenException extends BadInputException {
  private static final long serialVersionUID = 1L;

  public ForbiddenException(String reason) {
    super(reason);
  }
}
