package mosaic.service.library.drafts;

import java.util.Optional;
import java.util.UUID;
import mosaic.io.BadInputException;
import mosaic.music.SongMetadata;
import mosaic.service.library.Song;

/**
 * A song as its owner is correcting it. Both versions are on the time line of the song's own file.
 *
 * @param metadata what the owner's remixes get: their corrections, or else what is published
 * @param base the revision that the corrections were made on
 * @param newest the revision that {@code published} is
 * @param undo the label of what undo would take back, as {@code redo} is for redo
 */
public record Draft(
    Song song,
    SongMetadata metadata,
    int base,
    SongMetadata published,
    int newest,
    Optional<String> undo,
    Optional<String> redo) {
  public boolean hasCorrections() {
    return song.requireMusic().isOwn();
  }

  /** New revisions are merged in automatically, so a draft falls behind only if they clash. */
  public boolean clashes() {
    return base < newest;
  }

  /** Goes up whenever the draft or its recording changes. */
  public int edition() {
    return song.requireMusic().edition();
  }

  /** Refuses a change that was made to another edition than this. */
  public Draft requireEdition(int shown) {
    if (shown != edition()) {
      throw new BadInputException("the song has changed meanwhile; look at it again");
    }
    return this;
  }

  public UUID recording() {
    return song.requireMusic().recording();
  }
}
