package mosaic.recipe;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.EnumMap;
import java.util.function.ToDoubleFunction;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.music.Meter;

/** A track's parameters and curves in a recipe file. */
final class ChannelJson {
  private ChannelJson() {}

  static Channel read(JsonField track, Meter meter) {
    var parameters = new EnumMap<ChannelParameter, Double>(ChannelParameter.class);
    for (ChannelParameter parameter : ChannelParameter.values()) {
      parameters.put(
          parameter, track.get(parameter.toString()).or(parameter.usual(), parameter::read));
    }
    return new Channel(
        parameters,
        curve(track.get("volumeCurve"), meter, TrackJson::decibels),
        curve(track.get("filterCurve"), meter, ChannelParameter.FILTER::read),
        track.get("polish").or(false, JsonField::bool));
  }

  static void put(ObjectNode track, Channel channel, Meter meter) {
    channel
        .parameters()
        .forEach((parameter, value) -> track.set(parameter.toString(), Json.number(value)));
    if (channel.polish()) {
      track.put("polish", true);
    }
    put(track, "volumeCurve", channel.volumeCurve(), meter);
    put(track, "filterCurve", channel.filterCurve(), meter);
  }

  private static Curve curve(JsonField points, Meter meter, ToDoubleFunction<JsonField> value) {
    return new Curve(
        points.list(
            Curve.MAX_POINTS,
            point -> {
              JsonField at = point.get("at");
              return new Curve.Point(
                  PlaceJson.onMaster(at, meter),
                  value.applyAsDouble(point.get("value").required()),
                  point.extras().and("at", at.extras()));
            }));
  }

  private static void put(ObjectNode track, String name, Curve curve, Meter meter) {
    for (Curve.Point point : curve.points()) {
      ObjectNode item = track.withArrayProperty(name).addObject();
      item.set("at", PlaceJson.write(meter.placeOf(point.at())));
      point.extras().addTo(item.set("value", Json.number(point.value())));
    }
  }
}
