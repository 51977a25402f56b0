package mosaic.folder;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import mosaic.audio.AudioFile;
import mosaic.recipe.SongRef;

/** One listener's library, as {@link BlockFinder} needs it. */
public interface ListenerSongs {
  /** The exact file that a recipe names: by hash or, without hash and fingerprint, by name. */
  Optional<AudioFile> named(SongRef song);

  /** Lazy lists of fingerprinted files, to be searched in order. */
  List<Supplier<List<AudioFile>>> candidates(SongRef song);
}
