package mosaic.engine.mix;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Queue;
import mosaic.audio.BufferedSource;
import mosaic.audio.Decibels;
import mosaic.audio.Pcm;
import mosaic.audio.StereoBuffer;
import mosaic.audio.StereoSource;
import mosaic.music.Span;
import org.jspecify.annotations.Nullable;

/** The sum of the tracks, at the master's volume. A track costs nothing while it is silent. */
final class MasterBus extends BufferedSource {
  private final List<Input> inputs;
  private final float gain;
  private final LevelMeters meters;
  private final StereoBuffer scratch = new StereoBuffer(LevelMeters.STEP_FRAMES);
  private long frame;

  private static final class Input {
    private final PlayableTrack track;
    private final Queue<Span> spans;
    private @Nullable StereoSource sound;

    Input(PlayableTrack track) {
      this.track = track;
      this.spans = new ArrayDeque<>(track.soundingSpans());
    }

    /** Reads the block that starts at {@code frame}, unless it is silent. */
    boolean read(long frame, StereoBuffer block) {
      while (!spans.isEmpty() && spans.element().end() * Pcm.MIX_RATE < frame) {
        spans.remove();
      }
      if (spans.isEmpty() || spans.element().start() * Pcm.MIX_RATE > frame + block.frames()) {
        sound = null;
        return false;
      }
      if (sound == null) {
        sound = track.from(frame);
      }
      sound.read(block.left, block.right, block.frames());
      return true;
    }
  }

  MasterBus(List<PlayableTrack> tracks, double decibels, LevelMeters meters, long firstFrame) {
    super(LevelMeters.STEP_FRAMES);
    this.inputs = tracks.stream().map(Input::new).toList();
    this.gain = (float) Decibels.gain(decibels);
    this.meters = meters;
    this.frame = firstFrame;
  }

  @Override
  protected void fill(StereoBuffer block) {
    block.clear();
    var peaks = new HashMap<String, Float>();
    for (Input input : inputs) {
      if (input.read(frame, scratch)) {
        peaks.put(input.track.track().id(), scratch.peak());
        block.add(scratch, gain);
      }
    }
    meters.show(new LevelMeters.Reading(frame, block.peak(), peaks));
    frame += block.frames();
  }
}
