package mosaic.service.library.separation;

/**
 * How far a song's separation has come.
 *
 * @param progress the share of the song that is done, from 0 to 1
 * @param failure why it failed; otherwise empty
 */
public record SeparationStatus(State state, double progress, String failure) {
  static final SeparationStatus NONE = new SeparationStatus(State.NONE, 0, "");

  /** The stages of a separation. */
  public enum State {
    /** Nobody has asked for it, or its stems have left the cache. */
    NONE,
    /** It starts when a model is installed. */
    NO_MODEL,
    /** It is queued or under way. */
    WAITING,
    READY,
    CANCELLED,
    FAILED
  }

  /** Whether it stays as it is until somebody asks for it again. */
  public boolean isStopped() {
    return state == State.CANCELLED || state == State.FAILED;
  }
}
