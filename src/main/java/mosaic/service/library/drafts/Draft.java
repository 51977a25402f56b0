package mosaic.service.library.drafts;

import java.util.Optional;
import java.util.UUID;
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

  /** A newer revision is merged in as it is published, so a draft is behind only by a clash. */
  public boolean clashes() {
    return base < newest;
  }

  public UUID recording() {
    return song.requireMusic().recording();
  }
}
