package mosaic.recipe;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Function;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.music.Meter;

/** Markers and transitions in a recipe file. */
final class ArrangementJson {
  private ArrangementJson() {}

  static List<Marker> markers(JsonField recipe, Meter meter) {
    return listed(recipe, "markers", "name", Marker.MAX_MARKERS, it -> marker(it, meter));
  }

  static List<PlacedTransition> transitions(JsonField recipe, Meter meter) {
    return listed(
        recipe, "transitions", "in", PlacedTransition.MAX_TRANSITIONS, it -> transition(it, meter));
  }

  static void put(ObjectNode root, Recipe recipe) {
    Meter meter = recipe.master().meter();
    recipe.markers().forEach(it -> root.withArrayProperty("markers").add(write(it, meter)));
    recipe.transitions().forEach(it -> root.withArrayProperty("transitions").add(write(it, meter)));
  }

  static Marker marker(JsonField marker, Meter meter) {
    JsonField at = marker.get("at");
    return marker.checked(
        () ->
            new Marker(
                TrackJson.id(marker),
                PlaceJson.onMaster(at, meter),
                marker.get("name").text(),
                marker.extras().and("at", at.extras())));
  }

  static ObjectNode write(Marker marker, Meter meter) {
    ObjectNode node = Json.object().put("id", marker.id()).put("name", marker.name());
    return marker.extras().addTo(node.set("at", PlaceJson.write(meter.placeOf(marker.at()))));
  }

  static PlacedTransition transition(JsonField transition, Meter meter) {
    JsonField at = transition.get("at");
    Function<JsonField, Double> reach = beats -> beats.number(0, BlockFades.LONGEST_FADE);
    return new PlacedTransition(
        transition.get("in").text(),
        transition.get("out").text(),
        PlaceJson.onMaster(at, meter),
        transition.get("before").or(0.0, reach),
        transition.get("after").or(0.0, reach),
        transition.get("pieces").list(Recipe.MAX_BLOCKS, JsonField::text),
        transition.extras().and("at", at.extras()));
  }

  static ObjectNode write(PlacedTransition transition, Meter meter) {
    ObjectNode node = Json.object().put("out", transition.out()).put("in", transition.in());
    node.set("at", PlaceJson.write(meter.placeOf(transition.at())));
    TrackJson.putUnless(0, node, "before", transition.before());
    TrackJson.putUnless(0, node, "after", transition.after());
    transition.pieces().forEach(id -> node.withArrayProperty("pieces").add(id));
    return transition.extras().addTo(node);
  }

  /**
   * The first release kept any field of these names as an unknown one. So a field that has another
   * shape than ours, in which no item has both a bar and {@code key}, stays unknown.
   */
  private static <T> List<T> listed(
      JsonField recipe, String name, String key, int most, Function<JsonField, T> reader) {
    JsonNode list = recipe.peek(name);
    boolean isOurs =
        list.isArray()
            && list.valueStream()
                .map(JsonField::root)
                .anyMatch(it -> it.peek(key).isValueNode() && hasBar(it));
    return isOurs ? recipe.get(name).list(most, reader) : List.of();
  }

  private static boolean hasBar(JsonField item) {
    return JsonField.root(item.peek("at")).peek("bar").isValueNode();
  }
}
