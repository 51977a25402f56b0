package mosaic.engine.mix;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Queue;
import mosaic.audio.BlockSource;
import mosaic.audio.Decibels;
import mosaic.audio.Pcm;
import mosaic.audio.Stereo;
import mosaic.audio.StereoSource;
import mosaic.music.Span;
import org.jspecify.annotations.Nullable;

/** The sum of the tracks, at the master's volume. A track costs nothing while it is silent. */
final class Desk extends BlockSource {
  private final List<Input> inputs;
  private final float gain;
  private final Meters meters;
  private final Stereo scratch = new Stereo(Meters.STEP_FRAMES);
  private long frame;

  private static final class Input {
    private final Lane lane;
    private final Queue<Span> spans;
    private @Nullable StereoSource sound;

    Input(Lane lane) {
      this.lane = lane;
      this.spans = new ArrayDeque<>(lane.soundingSpans());
    }

    /** Reads the block that starts at {@code frame}, unless it is silent. */
    boolean read(long frame, Stereo block) {
      while (!spans.isEmpty() && spans.element().end() * Pcm.MIX_RATE < frame) {
        spans.remove();
      }
      if (spans.isEmpty() || spans.element().start() * Pcm.MIX_RATE > frame + block.frames()) {
        sound = null;
        return false;
      }
      if (sound == null) {
        sound = lane.from(frame);
      }
      sound.read(block.left, block.right, block.frames());
      return true;
    }
  }

  Desk(List<Lane> lanes, double decibels, Meters meters, long firstFrame) {
    super(Meters.STEP_FRAMES);
    this.inputs = lanes.stream().map(Input::new).toList();
    this.gain = (float) Decibels.gain(decibels);
    this.meters = meters;
    this.frame = firstFrame;
  }

  @Override
  protected void fill(Stereo block) {
    block.clear();
    var peaks = new HashMap<String, Float>();
    for (Input input : inputs) {
      if (input.read(frame, scratch)) {
        peaks.put(input.lane.track().id(), scratch.peak());
        block.add(scratch, gain);
      }
    }
    meters.show(new Meters.Reading(frame, block.peak(), peaks));
    frame += block.frames();
  }
}
