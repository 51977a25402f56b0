package mosaic.service.library.separation;

import mosaic.folder.StemUse;
import mosaic.service.account.Account;
import mosaic.service.library.Song;

/**
 * What one listener hears for a block that asks for a stem.
 *
 * @param model the title of the model in use; empty if none is installed
 * @param status of the song's separation
 */
public record HeardStem(
    StemUse use, Song song, Source source, String model, SeparationStatus status) {
  /** Where the sound comes from. */
  public enum Source {
    /** The listener's own stem file. */
    FILE,
    SEPARATION,
    /** The estimate, for as long as the block's bars are not all separated. */
    ESTIMATE,
    /** The estimate, because the model does not give this stem. */
    UNSUPPORTED
  }

  public boolean isEstimate() {
    return source == Source.ESTIMATE || source == Source.UNSUPPORTED;
  }

  /** Whether the real stem will come without anybody's help. */
  public boolean isComing() {
    return source == Source.ESTIMATE && status.state() == SeparationStatus.State.WAITING;
  }

  /** Says what is heard and why, as a sentence without its full stop. */
  public String explanation(Account listener) {
    return switch (source) {
      case FILE -> "Your own stem file";
      case SEPARATION -> "Separated by " + model;
      case UNSUPPORTED -> "An estimate: " + model + " gives no drums, bass or other";
      case ESTIMATE -> "An estimate" + whyUnseparated(listener);
    };
  }

  private String whyUnseparated(Account listener) {
    return switch (status.state()) {
      case NO_MODEL ->
          ": no separation model is installed. "
              + (listener.owner()
                  ? "You can get one on your account's page"
                  : "The server's owner can install one");
      case CANCELLED -> ": the separation was cancelled";
      case FAILED -> ": " + status.failure();
      case NONE, WAITING, READY -> ", until these bars are separated";
    };
  }
}
