package mosaic.engine.mix;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import mosaic.audio.Pcm;
import mosaic.audio.ReversedSamples;
import mosaic.audio.Samples;
import mosaic.audio.SongLevel;
import mosaic.engine.effects.Limiter;
import mosaic.music.Span;
import mosaic.music.Stem;
import mosaic.recipe.BlockSound;
import mosaic.separation.estimate.EstimatedPart;
import org.jspecify.annotations.Nullable;

/**
 * One listener's copy of a song, in stereo at {@link Pcm#MIX_RATE}.
 *
 * @param stems those that the listener has, on the time line of {@code whole}
 */
public record SongAudio(Samples whole, SongLevel level, Function<Stem, Optional<Samples>> stems) {
  /** What streaming services play music at. */
  private static final double TARGET_LUFS = -14;

  /** How many single seconds {@link #loudnessOf} measures. */
  private static final int EXCERPTS = 12;

  /** The usual levels of an instrumental, and of any other stem, against their song. */
  private static final double USUAL_INSTRUMENTAL_DB = -2;

  private static final double USUAL_STEM_DB = -4.5;

  /** A copy that nobody has measured yet, and that has no stems. */
  public static SongAudio of(Pcm whole) {
    return new SongAudio(whole, SongLevel.of(whole), stem -> Optional.empty());
  }

  /** This song, with {@code others} asked for any stem that it lacks. */
  public SongAudio orElse(Function<Stem, Optional<Samples>> others) {
    return new SongAudio(whole, level, stem -> stems.apply(stem).or(() -> others.apply(stem)));
  }

  /**
   * The loudness in LUFS of some stretches, as a levelled block would play them, from a few seconds
   * spread over them. A stem that the song lacks is given the level that a real one usually has,
   * since the estimate is only a stand-in.
   */
  public double loudnessOf(@Nullable Stem stem, List<Span> stretches) {
    Optional<Samples> real = stem == null ? Optional.of(whole) : stems.apply(stem);
    Samples sound = real.orElse(whole);
    double under =
        real.isPresent() ? 0 : stem == Stem.INSTRUMENTAL ? USUAL_INSTRUMENTAL_DB : USUAL_STEM_DB;
    double total = stretches.stream().mapToDouble(Span::seconds).sum();
    float[][] excerpts = new float[2][EXCERPTS * Pcm.MIX_RATE];
    for (int i = 0; i < EXCERPTS; i++) {
      double place = total * (i + 0.5) / EXCERPTS;
      int index = 0;
      for (; index + 1 < stretches.size() && place > stretches.get(index).seconds(); index++) {
        place -= stretches.get(index).seconds();
      }
      long frame = Math.round((stretches.get(index).start() + place - 0.5) * Pcm.MIX_RATE);
      sound.read(0, frame, excerpts[0], i * Pcm.MIX_RATE, Pcm.MIX_RATE);
      sound.read(1, frame, excerpts[1], i * Pcm.MIX_RATE, Pcm.MIX_RATE);
    }
    double lufs = SongLevel.of(Pcm.of(Pcm.MIX_RATE, excerpts)).lufs();
    return lufs == SongLevel.SILENT ? lufs : lufs + under + levelling();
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
