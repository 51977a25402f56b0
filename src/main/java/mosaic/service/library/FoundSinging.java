package mosaic.service.library;

import mosaic.music.Singing;
import mosaic.music.SongMetadata;
import org.jspecify.annotations.Nullable;

/**
 * The singing that was found in one song's own file or vocal stem. It is stored beside the metadata
 * and added when that is read, so it changes no revision, draft or proposal, and a private stem
 * affects only its owner's copy.
 *
 * @param singing on the song's time line; null until the background job has run
 */
public record FoundSinging(@Nullable Singing singing) {
  /** Fills in missing singing, and replaces phrases from the mix by those from a stem. */
  public SongMetadata addTo(SongMetadata metadata) {
    Singing given = metadata.singing();
    boolean better =
        singing != null
            && (given == null
                || (given.origin() == Singing.Origin.MIX
                    && singing.origin() == Singing.Origin.STEM));
    return better ? metadata.withSinging(singing) : metadata;
  }

  /** Undoes {@link #addTo} before metadata is stored, by putting back the singing of its base. */
  public SongMetadata removeFrom(SongMetadata metadata, SongMetadata base) {
    Singing old = base.singing();
    return singing != null && singing.equals(metadata.singing())
        ? metadata.withSinging(old == null || old.isByPerson() ? null : old)
        : metadata;
  }
}
