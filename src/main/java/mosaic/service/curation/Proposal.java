package mosaic.service.curation;

import java.time.Instant;
import java.util.UUID;

/**
 * Somebody's corrections, put to the curators.
 *
 * @param title what its author calls the song
 * @param base the revision that it was made on
 * @param reply what the curator said, if anything
 */
public record Proposal(
    UUID id,
    UUID recording,
    UUID author,
    String authorName,
    String title,
    String note,
    int base,
    State state,
    String reply,
    Instant created) {
  /** What has become of it. */
  public enum State {
    OPEN,
    ACCEPTED,
    DECLINED
  }
}
