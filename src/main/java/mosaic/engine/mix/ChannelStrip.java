package mosaic.engine.mix;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import mosaic.audio.BufferedSource;
import mosaic.audio.Decibels;
import mosaic.audio.Pcm;
import mosaic.audio.StereoBuffer;
import mosaic.audio.StereoSource;
import mosaic.engine.effects.Echo;
import mosaic.engine.effects.Effect;
import mosaic.engine.effects.Equaliser;
import mosaic.engine.effects.Reverb;
import mosaic.engine.effects.SweepFilter;
import mosaic.engine.effects.VoicePolish;
import mosaic.music.MasterBeat;
import mosaic.music.TempoMap;
import mosaic.recipe.Channel;
import mosaic.recipe.ChannelParameter;
import mosaic.recipe.Track;

/**
 * A track's sound through its voice polish, equaliser, filter, fader and pan, echo and reverb, and
 * ducking. Echo and reverb follow the fader, so that their tails ring on when it is pulled down.
 */
final class ChannelStrip extends BufferedSource {
  /** Curves are read every 6 ms, and followed in a straight line between; a jump cannot click. */
  private static final int STEP_FRAMES = 256;

  private final StereoSource input;
  private final Channel channel;
  private final TempoMap tempo;
  private final List<Effect> effects = new ArrayList<>();
  private long frame;

  ChannelStrip(StereoSource input, Track track, TempoMap tempo, Voices voices, long firstFrame) {
    super(STEP_FRAMES);
    this.input = input;
    this.channel = track.channel();
    this.tempo = tempo;
    this.frame = firstFrame;
    double pan = channel.get(ChannelParameter.PAN);
    double gain = Decibels.gain(track.volume());
    float leftGain = (float) (gain * Math.sin(Math.PI / 2 * Math.min(1, 1 - pan)));
    float rightGain = (float) (gain * Math.sin(Math.PI / 2 * Math.min(1, 1 + pan)));
    if (channel.polish()) {
      effects.add(new VoicePolish(Channel.ROOM_SECONDS));
    }
    if (isTurned(ChannelParameter.LOW)
        || isTurned(ChannelParameter.MID)
        || isTurned(ChannelParameter.HIGH)) {
      effects.add(
          new Equaliser(
              gain(ChannelParameter.LOW),
              gain(ChannelParameter.MID),
              gain(ChannelParameter.HIGH),
              STEP_FRAMES));
    }
    if (isTurned(ChannelParameter.FILTER) || !channel.filterCurve().isEmpty()) {
      effects.add(new SweepFilter(this::filterPosition));
    }
    effects.add(
        (left, right, start) -> scale(left, right, start, this::drawnGain, leftGain, rightGain));
    if (isTurned(ChannelParameter.ECHO)) {
      effects.add(
          new Echo(
              channel.get(ChannelParameter.ECHO),
              channel.get(ChannelParameter.ECHO_FEEDBACK),
              this::echoDelay,
              longestEchoDelay(channel, tempo)));
    }
    if (isTurned(ChannelParameter.REVERB)) {
      effects.add(
          new Reverb(
              channel.get(ChannelParameter.REVERB), channel.get(ChannelParameter.REVERB_SECONDS)));
    }
    if (isTurned(ChannelParameter.DUCK)) {
      double depth = channel.get(ChannelParameter.DUCK);
      LongToDoubleFunction ducked =
          at -> Decibels.gain(-depth * voices.depthAt((double) at / Pcm.MIX_RATE, track.id()));
      effects.add((left, right, start) -> scale(left, right, start, ducked, 1, 1));
    }
  }

  @Override
  protected void fill(StereoBuffer block) {
    input.read(block.left, block.right, STEP_FRAMES);
    for (Effect effect : effects) {
      effect.apply(block.left, block.right, frame);
    }
    frame += STEP_FRAMES;
  }

  /** Applies a gain that changes with the frame, and a fixed one for each channel. */
  private static void scale(
      float[] left,
      float[] right,
      long start,
      LongToDoubleFunction gain,
      float leftGain,
      float rightGain) {
    float level = (float) gain.applyAsDouble(start);
    float step = ((float) gain.applyAsDouble(start + STEP_FRAMES) - level) / STEP_FRAMES;
    for (int i = 0; i < STEP_FRAMES; i++) {
      left[i] *= leftGain * (level + step * i);
      right[i] *= rightGain * (level + step * i);
    }
  }

  /** Between two points the level moves as a fader does, whose gain is the square of its travel. */
  private float drawnGain(long at) {
    if (channel.volumeCurve().isEmpty()) {
      return 1;
    }
    double travel =
        channel.volumeCurve().heightAt(aheadOf(at), decibels -> Math.sqrt(Decibels.gain(decibels)));
    return (float) (travel * travel);
  }

  private double filterPosition(long at) {
    return channel.get(ChannelParameter.FILTER)
        + channel.filterCurve().heightAt(aheadOf(at), value -> value);
  }

  /** Curves are read a step early, so that a jump is over when the hit on its beat comes. */
  private MasterBeat aheadOf(long at) {
    return Mix.beatAt(at + STEP_FRAMES, tempo);
  }

  private double echoDelay(long at) {
    MasterBeat source = Mix.beatAt(at, tempo).plus(-channel.get(ChannelParameter.ECHO_BEATS));
    return at - tempo.secondsAt(source) * Pcm.MIX_RATE;
  }

  /** In frames. */
  static int longestEchoDelay(Channel channel, TempoMap tempo) {
    double slowest =
        tempo.changes().stream()
            .mapToDouble(TempoMap.TempoChange::bpm)
            .reduce(tempo.bpm(), Math::min);
    return (int) Math.ceil(channel.get(ChannelParameter.ECHO_BEATS) * 60 / slowest * Pcm.MIX_RATE);
  }

  private boolean isTurned(ChannelParameter knob) {
    return channel.get(knob) != 0;
  }

  private double gain(ChannelParameter band) {
    return Decibels.gain(channel.get(band));
  }
}
