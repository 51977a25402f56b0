package mosaic.assist.dj;

import java.util.List;
import java.util.Optional;
import mosaic.audio.Pcm;
import mosaic.recipe.SongRef;

/** The songs available to the DJ, by key. Only a few are loaded at a time. */
public interface DjLibrary {
  List<String> keys();

  /** The song with its metadata; empty if it is missing or is not music. */
  Optional<SongRef> song(String key);

  /** In mono, at {@link mosaic.fingerprint.Fingerprint#SAMPLE_RATE}. */
  Pcm sound(String key);

  /** The similarity of two songs' style rankings, from 0 to 1; 0 if unknown. */
  default double grooveLikeness(String one, String other) {
    return 0;
  }
}
