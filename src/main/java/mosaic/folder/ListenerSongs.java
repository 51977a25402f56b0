package mosaic.folder;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import mosaic.audio.AudioFile;
import mosaic.recipe.SongRef;

/** One listener's songs, as far as finding a recipe's blocks needs them. */
public interface ListenerSongs {
  /** The very file that a recipe names: by its hash or, with nothing better to go by, its name. */
  Optional<AudioFile> named(SongRef song);

  /** Lists of fingerprinted files to search in turn. A later one is asked for only if need be. */
  List<Supplier<List<AudioFile>>> candidates(SongRef song);
}
