package mosaic.web.ui.editor;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import mosaic.io.json.Json;
import mosaic.recipe.Channel;
import mosaic.recipe.ChannelParameter;
import mosaic.recipe.Curve;
import mosaic.recipe.Recipe;
import mosaic.recipe.Track;

/** A track without its blocks: its head, its knobs and its curves. */
record TrackModel(
    String id,
    String name,
    double volume,
    boolean mute,
    boolean solo,
    boolean audible,
    Channel channel) {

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
              track.channel()));
    }
    return tracks;
  }

  ObjectNode write() {
    ObjectNode track = Json.object().put("id", id).put("name", name).put("volume", volume);
    track.put("mute", mute).put("solo", solo).put("audible", audible);
    ObjectNode effects = track.putObject("channel").put("isPlain", channel.equals(Channel.PLAIN));
    ObjectNode knobs = effects.putObject("knobs");
    for (ChannelParameter knob : ChannelParameter.values()) {
      knobs.put(knob.toString(), channel.get(knob));
    }
    write(channel.volumeCurve(), effects.putArray("volume"));
    write(channel.filterCurve(), effects.putArray("filter"));
    return track;
  }

  private static void write(Curve curve, ArrayNode points) {
    for (Curve.Point point : curve.points()) {
      points.addObject().put("at", point.at().value()).put("value", point.value());
    }
  }
}
