package mosaic.service.curation;

import java.util.Optional;
import mosaic.authoring.fixes.MetadataMerge;
import mosaic.music.SongMetadata;
import mosaic.service.library.Song;

/**
 * A proposal against the newest revision, on the time line of the reviewer's copy.
 *
 * @param copy the reviewer's own song of that recording; without one there is no sound to hear
 * @param merge has the proposal as its "mine", and the published revision as its "theirs"
 */
public record Review(
    Proposal proposal,
    Optional<Song> copy,
    int newest,
    SongMetadata published,
    MetadataMerge merge) {}
