package mosaic.ui.editor;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import mosaic.json.Json;
import mosaic.recipe.Channel;
import mosaic.recipe.Curve;
import mosaic.recipe.Knob;

/** A track's knobs and curves, as the inspector and the time line need them. */
final class ChannelModel {
  private ChannelModel() {}

  static ObjectNode of(Channel channel) {
    ObjectNode node = Json.object().put("isPlain", channel.equals(Channel.PLAIN));
    ObjectNode knobs = node.putObject("knobs");
    for (Knob knob : Knob.values()) {
      knobs.put(knob.toString(), channel.get(knob));
    }
    write(channel.volumeCurve(), node.putArray("volume"));
    write(channel.filterCurve(), node.putArray("filter"));
    return node;
  }

  private static void write(Curve curve, ArrayNode points) {
    curve
        .points()
        .forEach(
            point -> points.addObject().put("at", point.at().value()).put("value", point.value()));
  }
}
