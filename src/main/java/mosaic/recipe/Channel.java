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
 * @param parameters those that differ from their default
 * @param volumeCurve in decibels, on top of the track's volume
 * @param filterCurve on top of {@link ChannelParameter#FILTER}
 */
public record Channel(
    Map<ChannelParameter, Double> parameters, Curve volumeCurve, Curve filterCurve) {
  public static final Channel PLAIN = new Channel(Map.of(), Curve.NONE, Curve.NONE);

  /** A tail is over when it has fallen by 60 dB. */
  private static final double INAUDIBLE = 0.001;

  public Channel {
    var changed = new EnumMap<ChannelParameter, Double>(ChannelParameter.class);
    changed.putAll(parameters);
    changed.entrySet().removeIf(parameter -> parameter.getValue() == parameter.getKey().usual());
    parameters = Collections.unmodifiableMap(changed);
  }

  public double get(ChannelParameter parameter) {
    return parameters.getOrDefault(parameter, parameter.usual());
  }

  public Channel with(ChannelParameter parameter, double value) {
    var changed = new HashMap<>(parameters);
    changed.put(parameter, value);
    return new Channel(changed, volumeCurve, filterCurve);
  }

  public Channel withVolumeCurve(Curve curve) {
    return new Channel(parameters, curve, filterCurve);
  }

  public Channel withFilterCurve(Curve curve) {
    return new Channel(parameters, volumeCurve, curve);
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
