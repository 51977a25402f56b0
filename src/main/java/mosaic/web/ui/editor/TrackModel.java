package mosaic.web.ui.editor;

import static java.util.stream.Collectors.toSet;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mosaic.recipe.Channel;
import mosaic.recipe.ChannelParameter;
import mosaic.recipe.Curve;
import mosaic.recipe.Recipe;
import mosaic.recipe.Track;

/** A track without its blocks: its header, its channel parameters and its curves. */
record TrackModel(
    String id,
    String name,
    double volume,
    boolean mute,
    boolean solo,
    boolean audible,
    ChannelModel channel) {

  /** {@code isPlain} says that no parameter or curve changes the sound. */
  record ChannelModel(
      boolean isPlain,
      boolean polish,
      Map<ChannelParameter, Double> parameters,
      List<Point> volume,
      List<Point> filter) {
    static ChannelModel of(Channel channel) {
      var parameters = new EnumMap<ChannelParameter, Double>(ChannelParameter.class);
      for (ChannelParameter parameter : ChannelParameter.values()) {
        parameters.put(parameter, channel.get(parameter));
      }
      return new ChannelModel(
          channel.equals(Channel.PLAIN),
          channel.polish(),
          parameters,
          points(channel.volumeCurve()),
          points(channel.filterCurve()));
    }
  }

  record Point(double at, double value) {}

  /** A recipe's tracks by their ids, from the top. */
  static Map<String, TrackModel> in(Recipe recipe) {
    Set<String> audible = recipe.audibleTracks().stream().map(Track::id).collect(toSet());
    var tracks = new LinkedHashMap<String, TrackModel>();
    for (Track track : recipe.tracks()) {
      tracks.put(
          track.id(),
          new TrackModel(
              track.id(),
              track.name().isEmpty() ? "Track " + (tracks.size() + 1) : track.name(),
              track.volume(),
              track.mute(),
              track.solo(),
              audible.contains(track.id()),
              ChannelModel.of(track.channel())));
    }
    return tracks;
  }

  private static List<Point> points(Curve curve) {
    return curve.points().stream().map(it -> new Point(it.at().value(), it.value())).toList();
  }
}
