package mosaic.recipe;

import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import mosaic.music.MasterBeat;
import mosaic.music.TempoMap;

/**
 * What a track does to the sound of its blocks.
 *
 * @param knobs those that are not at their usual setting
 * @param volumeCurve in decibels, on top of the track's volume
 * @param filterCurve on top of {@link ChannelParameter#FILTER}
 */
public record Channel(Map<ChannelParameter, Double> knobs, Curve volumeCurve, Curve filterCurve) {
  public static final Channel PLAIN = new Channel(Map.of(), Curve.NONE, Curve.NONE);

  /** A tail is over when it has fallen by 60 dB. */
  private static final double INAUDIBLE = 0.001;

  public Channel {
    var turned = new EnumMap<ChannelParameter, Double>(ChannelParameter.class);
    turned.putAll(knobs);
    turned.entrySet().removeIf(knob -> knob.getValue() == knob.getKey().usual());
    knobs = Collections.unmodifiableMap(turned);
  }

  public double get(ChannelParameter knob) {
    return knobs.getOrDefault(knob, knob.usual());
  }

  public Channel with(ChannelParameter knob, double value) {
    var turned = new HashMap<>(knobs);
    turned.put(knob, value);
    return new Channel(turned, volumeCurve, filterCurve);
  }

  public Channel withVolumeCurve(Curve curve) {
    return new Channel(knobs, curve, filterCurve);
  }

  public Channel withFilterCurve(Curve curve) {
    return new Channel(knobs, volumeCurve, curve);
  }

  /** Where the echo and the reverb of a sound that stops at {@code end} have died away. */
  public MasterBeat tailAfter(MasterBeat end, TempoMap tempo) {
    MasterBeat lastEcho = end.plus(echoRepeats() * get(ChannelParameter.ECHO_BEATS));
    return get(ChannelParameter.REVERB) == 0
        ? lastEcho
        : tempo.beatAt(tempo.secondsAt(lastEcho) + get(ChannelParameter.REVERB_SECONDS));
  }

  private int echoRepeats() {
    int repeats = 0;
    for (double level = get(ChannelParameter.ECHO);
        level > INAUDIBLE;
        level *= get(ChannelParameter.ECHO_FEEDBACK)) {
      repeats++;
    }
    return repeats;
  }
}
