package mosaic.engine.mix;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import mosaic.audio.Pcm;
import mosaic.music.Part;
import mosaic.music.Span;
import mosaic.music.TempoMap;
import mosaic.recipe.BlockSound;
import mosaic.recipe.Channel;
import mosaic.recipe.ChannelParameter;
import mosaic.recipe.Recipe;
import mosaic.recipe.Track;

/**
 * The most heap that mixing a recipe takes at any moment.
 *
 * @param bar where that peak is first reached
 */
public record MixMemory(long bytes, int bar) {
  /** A phase vocoder's windows and buffers. */
  private static final long BLOCK_BYTES = 1_700_000;

  /** The pages and windows that a {@link mosaic.separation.estimate.EstimatedPart} keeps. */
  private static final long ESTIMATE_BYTES = 4_500_000;

  /** The filters and the reverb of a track, or the master's limiter. */
  private static final long STRIP_BYTES = 200_000;

  /** Two delay lines, each of up to twice the length that is needed. */
  private static final long ECHO_BYTES_PER_FRAME = 4L * Float.BYTES;

  /** A block is set up this long before it sounds. */
  private static final double LEAD_SECONDS =
      (double) (TrackBus.BLOCK_FRAMES + SegmentPlayer.FADE_FRAMES) / Pcm.MIX_RATE;

  public static MixMemory of(Recipe recipe) {
    TempoMap tempo = recipe.master().tempo();
    var changes = new TreeMap<Double, Long>();
    recipe.audibleTracks().forEach(track -> add(track, tempo, changes));
    long held = STRIP_BYTES;
    var peak = new MixMemory(held, 1);
    for (var change : changes.entrySet()) {
      held += change.getValue();
      if (held > peak.bytes) {
        var beat = tempo.beatAt(change.getKey() + 2 * LEAD_SECONDS);
        peak = new MixMemory(held, recipe.master().meter().placeOf(beat).bar());
      }
    }
    return peak;
  }

  /** What takes the memory, as the subject of an error message. */
  public String cause() {
    return "all that sounds at once in bar " + bar;
  }

  /** Records by how many bytes a track changes the total, at each second where it does. */
  private static void add(Track track, TempoMap tempo, NavigableMap<Double, Long> changes) {
    Channel channel = track.channel();
    long echoFrames =
        channel.get(ChannelParameter.ECHO) == 0 ? 0 : ChannelStrip.longestEchoDelay(channel, tempo);
    int strips = channel.polish() ? 2 : 1; // The room is a second reverb.
    List<BlockExtent> extents = BlockExtent.of(track.blocks());
    for (Span span : BlockExtent.soundingSpans(extents, channel, tempo)) {
      hold(
          span.start(),
          span.end(),
          strips * STRIP_BYTES + ECHO_BYTES_PER_FRAME * echoFrames,
          changes);
    }
    for (int i = 0; i < extents.size(); i++) {
      BlockSound sound = track.blocks().get(i).sound();
      int estimates = (sound.part() == Part.WHOLE ? 0 : 1) + (sound.stem() == null ? 0 : 1);
      hold(
          tempo.secondsAt(extents.get(i).start()) - LEAD_SECONDS,
          tempo.secondsAt(extents.get(i).end()),
          BLOCK_BYTES + estimates * ESTIMATE_BYTES,
          changes);
    }
  }

  private static void hold(double from, double to, long bytes, NavigableMap<Double, Long> changes) {
    changes.merge(from, bytes, Long::sum);
    changes.merge(to, -bytes, Long::sum);
  }
}
