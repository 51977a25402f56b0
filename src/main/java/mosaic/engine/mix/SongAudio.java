package mosaic.engine.mix;

import java.util.Optional;
import java.util.function.Function;
import mosaic.audio.Pcm;
import mosaic.audio.ReversedSamples;
import mosaic.audio.Samples;
import mosaic.audio.SongLevel;
import mosaic.engine.effects.Limiter;
import mosaic.music.Stem;
import mosaic.recipe.BlockSound;
import mosaic.separation.estimate.EstimatedPart;

/**
 * One listener's copy of a song, in stereo at {@link Pcm#MIX_RATE}.
 *
 * @param stems those that the listener has, on the time line of {@code whole}
 */
public record SongAudio(Samples whole, SongLevel level, Function<Stem, Optional<Samples>> stems) {
  /** What streaming services play music at. */
  private static final double TARGET_LUFS = -14;

  /** A copy that nobody has measured yet, and that has no stems. */
  public static SongAudio of(Pcm whole) {
    return new SongAudio(whole, SongLevel.of(whole), stem -> Optional.empty());
  }

  /** This song, with {@code others} asked for any stem that it lacks. */
  public SongAudio orElse(Function<Stem, Optional<Samples>> others) {
    return new SongAudio(whole, level, stem -> stems.apply(stem).or(() -> others.apply(stem)));
  }

  /**
   * The decibels that bring the song to the common loudness, or as near as it gets without driving
   * the limiter. A part or a stem gets the whole song's, so that the parts add up to the song.
   */
  double levelling() {
    return level.lufs() == SongLevel.SILENT
        ? 0
        : Math.min(TARGET_LUFS - level.lufs(), Limiter.CEILING_DB - level.peak());
  }

  /** What a block plays. Each call gives samples for one thread at a time. */
  Samples samplesFor(BlockSound settings) {
    Stem stem = settings.stem();
    Samples source =
        stem == null
            ? whole
            : stems.apply(stem).orElseGet(() -> EstimatedPart.of(whole, stem.nearestPart()));
    Samples part = EstimatedPart.of(source, settings.part());
    return settings.reverse() ? new ReversedSamples(part, whole.frames()) : part;
  }
}
