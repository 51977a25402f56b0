package mosaic.service.platform;

import mosaic.io.BadInputException;

/** A request is past one of the server's limits. */
public final class LimitException extends BadInputException {
  private static final long serialVersionUID = 1L;

  private final Kind kind;

  /** What the asker can do about it. */
  public enum Kind {
    /** Send less. */
    SIZE,
    /** Wait. */
    RATE,
    /** Have room made. */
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
