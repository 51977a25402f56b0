package mosaic.engine.mix;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import mosaic.audio.Pcm;
import mosaic.io.HeapLimit;
import mosaic.music.Part;
import mosaic.music.Span;
import mosaic.recipe.BlockSound;
import mosaic.recipe.Channel;
import mosaic.recipe.ChannelParameter;
import mosaic.recipe.Master;

/** Refuses a mix in which more sounds at once than the heap can hold. */
final class MixMemoryLimit {
  /** A stretcher's windows and buffers. */
  private static final long VOICE_BYTES = 1_700_000;

  /** The pages and windows that a {@link mosaic.separation.estimate.EstimatedPart} keeps. */
  private static final long PART_BYTES = 4_500_000;

  /** A track's filters and its reverb. */
  private static final long STRIP_BYTES = 200_000;

  /** Two delay lines, each of up to twice the length that is needed. */
  private static final long ECHO_BYTES_PER_FRAME = 4L * Float.BYTES;

  private static final double LEAD_SECONDS =
      (double) (TrackBus.BLOCK_FRAMES + SegmentPlayer.FADE_FRAMES) / Pcm.MIX_RATE;

  /** How much more is held from each moment on, in seconds. */
  private final NavigableMap<Double, Long> changes = new TreeMap<>();

  private MixMemoryLimit() {}

  static void check(List<PlayableTrack> lanes, Master master) {
    var crowding = new MixMemoryLimit();
    lanes.forEach(crowding::add);
    long held = 0;
    for (Map.Entry<Double, Long> change : crowding.changes.entrySet()) {
      held += change.getValue();
      HeapLimit.require(
          held, () -> "all that sounds at once in bar " + barAt(change.getKey(), master));
    }
  }

  private void add(PlayableTrack lane) {
    Channel channel = lane.track().channel();
    long echo =
        channel.get(ChannelParameter.ECHO) == 0
            ? 0
            : ChannelStrip.longestEchoDelay(channel, lane.tempo());
    lane.soundingSpans().forEach(span -> hold(span, STRIP_BYTES + ECHO_BYTES_PER_FRAME * echo));
    for (PlayableBlock placement : lane.placements()) {
      BlockExtent extent = placement.extent();
      BlockSound treatment = placement.block().sound();
      int parts = (treatment.part() == Part.WHOLE ? 0 : 1) + (treatment.stem() == null ? 0 : 1);
      hold(
          new Span(
              lane.tempo().secondsAt(extent.start()) - LEAD_SECONDS,
              lane.tempo().secondsAt(extent.end())),
          VOICE_BYTES + parts * PART_BYTES);
    }
  }

  private void hold(Span span, long bytes) {
    changes.merge(span.start(), bytes, Long::sum);
    changes.merge(span.end(), -bytes, Long::sum);
  }

  private static int barAt(double seconds, Master master) {
    return master.meter().placeOf(master.tempo().beatAt(seconds + 2 * LEAD_SECONDS)).bar();
  }
}
