package mosaic.recipe;

import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import mosaic.music.MasterBeat;
import mosaic.music.TempoMap;

/**
 * What a track does to the sound of its blocks.
 *
 * @param parameters those that differ from their default
 * @param volumeCurve in decibels, on top of the track's volume
 * @param filterCurve on top of {@link ChannelParameter#FILTER}
 * @param polish whether it treats its sound as a voice: a high-pass, compression and a small room
 */
public record Channel(
    Map<ChannelParameter, Double> parameters,
    Curve volumeCurve,
    Curve filterCurve,
    boolean polish) {
  public static final Channel PLAIN = new Channel(Map.of(), Curve.NONE, Curve.NONE, false);

  /** How long the polish's room takes to fall by 60 dB. */
  public static final double ROOM_SECONDS = 0.6;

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
    return new Channel(changed, volumeCurve, filterCurve, polish);
  }

  public Channel withVolumeCurve(Curve curve) {
    return new Channel(parameters, curve, filterCurve, polish);
  }

  public Channel withFilterCurve(Curve curve) {
    return new Channel(parameters, volumeCurve, curve, polish);
  }

  public Channel withPolish(boolean on) {
    return new Channel(parameters, volumeCurve, filterCurve, on);
  }

  /** Whether it does more to the sound than change its level. */
  public boolean hasEffects() {
    return polish
        || !filterCurve.isEmpty()
        || Stream.of(
                ChannelParameter.LOW,
                ChannelParameter.MID,
                ChannelParameter.HIGH,
                ChannelParameter.FILTER,
                ChannelParameter.ECHO,
                ChannelParameter.REVERB)
            .anyMatch(parameter -> get(parameter) != 0);
  }

  /** Where the echo and the reverb of a sound that stops at {@code end} have died away. */
  public MasterBeat tailAfter(MasterBeat end, TempoMap tempo) {
    MasterBeat lastEcho = end.plus(echoRepeats() * get(ChannelParameter.ECHO_BEATS));
    double hall = get(ChannelParameter.REVERB) == 0 ? 0 : get(ChannelParameter.REVERB_SECONDS);
    double seconds = hall + (polish ? ROOM_SECONDS : 0);
    return seconds == 0 ? lastEcho : tempo.beatAt(tempo.secondsAt(lastEcho) + seconds);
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
