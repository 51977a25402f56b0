package mosaic.folder;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import mosaic.io.BadInputException;

/** A recipe needs songs that the library does not have. */
public final class MissingSongsException extends BadInputException {
  private static final long serialVersionUID = 1L;

  public MissingSongsException(Collection<MissingSong> songs) {
    super(
        songs.stream()
            .map(MissingSong::description)
            .collect(joining("\n  ", "these songs are missing from the library:\n  ", "")));
  }
}
