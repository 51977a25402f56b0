package mosaic.assist.mashup;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import mosaic.assist.recommend.SongOutline;
import mosaic.audio.Pcm;
import mosaic.audio.Samples;
import mosaic.music.Span;
import mosaic.music.Stem;
import mosaic.recipe.SongRef;
import org.jspecify.annotations.Nullable;

/** The songs that a mashup may use, by key. Only the outlines are read for all of them. */
public interface MashupLibrary {
  Map<String, SongOutline> outlines();

  /** The song with its metadata. */
  SongRef song(String key);

  /** In mono, at {@link mosaic.fingerprint.Fingerprint#SAMPLE_RATE}. */
  Pcm lowSound(String key);

  /** The song's vocals, if it has a stem file or a finished separation. Never the estimate. */
  Optional<Samples> vocals(String key);

  /**
   * The loudness in LUFS of some stretches of a song, as a levelled block would play them.
   *
   * @param stem null for the whole song
   */
  double loudness(String key, @Nullable Stem stem, List<Span> stretches);
}
