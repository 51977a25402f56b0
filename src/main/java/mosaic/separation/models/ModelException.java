package mosaic.separation.models;

import mosaic.io.SystemFailureException;

/** A model cannot be got or run. No song is at fault, and all but separation still works. */
public final class ModelException extends SystemFailureException {
  private static final long serialVersionUID = 1L;

  public ModelException(String reason) {
    super(reason);
  }

  public ModelException(String reason, Throwable cause) {
    super(reason, cause);
  }
}
