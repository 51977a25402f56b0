package mosaic.web.ui.editor;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.function.Function;
import mosaic.io.json.Json;

/** What a browser has been sent of one kind of thing, by id, so that only changes need follow. */
final class SentState<T> {
  private final Function<T, JsonNode> writer;
  private final Function<T, ?> essence;
  private Map<String, T> sent = Map.of();

  SentState(Function<T, JsonNode> writer) {
    this(writer, Function.identity());
  }

  /** A thing is sent again only if its {@code essence} has changed. */
  SentState(Function<T, JsonNode> writer, Function<T, ?> essence) {
    this.writer = writer;
    this.essence = essence;
  }

  /** The things that are new or have changed since the last call, and null for those now gone. */
  ObjectNode changesTo(Map<String, T> now) {
    ObjectNode changes = Json.object();
    now.forEach(
        (id, thing) -> {
          T before = sent.get(id);
          if (before == null || !essence.apply(before).equals(essence.apply(thing))) {
            changes.set(id, writer.apply(thing));
          }
        });
    sent.keySet().stream().filter(id -> !now.containsKey(id)).forEach(changes::putNull);
    sent = now;
    return changes;
  }

  void forget() {
    sent = Map.of();
  }
}
