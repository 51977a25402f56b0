package mosaic.assist.dj;

import java.util.List;
import java.util.Optional;
import mosaic.audio.Pcm;
import mosaic.recipe.SongRef;

/** The songs that a DJ may play, each under a key. Only a few are ever looked at. */
public interface DjLibrary {
  List<String> keys();

  /** With its metadata; nothing if it has gone, or is not music. */
  Optional<SongRef> song(String key);

  /** In mono, at {@link mosaic.fingerprint.Fingerprint#SAMPLE_RATE}. */
  Pcm sound(String key);

  /** From 0 to 1; 0 where that is not known. */
  default double grooveLikeness(String one, String other) {
    return 0;
  }
}
