package mosaic.service.platform;

import mosaic.io.BadInputException;

/** A request exceeds one of the server's limits. */
public final class LimitException extends BadInputException {
  private static final long serialVersionUID = 1L;

  private final Kind kind;

  /** Which kind of limit, and so which HTTP status. */
  public enum Kind {
    /** The request is too large (413). */
    SIZE,
    /** There are too many requests or jobs (429). */
    RATE,
    /** The quota or the disk is full (507). */
    ROOM
  }

  public LimitException(Kind kind, String reason) {
    super(reason);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }
}
