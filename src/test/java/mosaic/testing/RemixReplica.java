package mosaic.testing;

import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The remix that a page shows, put together from the server's updates as a browser does it. */
public final class RemixReplica {
  private static final List<String> BY_ID =
      List.of("tracks", "blocks", "strips", "clashes", "voiceOverlaps");

  /** Replies and pushes can pass each other, and it is Vaadin's client that would order them. */
  private final Map<Integer, JsonNode> early = new HashMap<>();

  private ObjectNode known = ProtocolClient.JSON.createObjectNode();
  private int due;

  /** Takes an update, and tells of the remix after it and after each that was waiting for it. */
  public synchronized void accept(JsonNode update, Consumer<JsonNode> onShow) {
    early.put(update.get("number").asInt(), update);
    while (early.containsKey(due)) {
      apply(early.remove(due++));
      onShow.accept(remix());
    }
  }

  /** With its tracks in a list, and each one's blocks in order of time. */
  public synchronized JsonNode remix() {
    ObjectNode remix = ProtocolClient.JSON.createObjectNode().setAll(known);
    ArrayNode tracks = remix.remove(List.of("blocks", "number", "whole")).putArray("tracks");
    Map<String, List<JsonNode>> blocks =
        known
            .get("blocks")
            .valueStream()
            .sorted(Comparator.comparingDouble(block -> block.get("at").asDouble()))
            .collect(groupingBy(block -> block.get("track").asText()));
    for (JsonNode id : known.get("order")) {
      ObjectNode track =
          tracks.addObject().setAll((ObjectNode) known.get("tracks").get(id.asText()));
      track.putArray("blocks").addAll(blocks.getOrDefault(id.asText(), List.of()));
    }
    return remix;
  }

  private void apply(JsonNode update) {
    if (update.get("whole").asBoolean()) {
      known = ProtocolClient.JSON.createObjectNode();
    }
    update.forEachEntry(
        (name, value) -> {
          if (BY_ID.contains(name)) {
            ObjectNode things = known.withObjectProperty(name);
            value.forEachEntry((id, thing) -> change(things, id, thing));
          } else {
            known.set(name, value);
          }
        });
  }

  private static void change(ObjectNode things, String id, JsonNode thing) {
    if (thing.isNull()) {
      things.remove(id);
    } else {
      things.set(id, thing);
    }
  }
}
