package mosaic.web;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import mosaic.recipe.Recipe;
import mosaic.service.library.Song;

/** Every event that an editor's page can send, by name, each with some details to send. */
final class EditorEvents {
  private EditorEvents() {}

  static Map<String, List<String>> on(Recipe recipe, Song song) {
    String block = recipe.blocks().findAny().orElseThrow().id();
    List<String> gestures =
        Stream.of(
                "'delete', 'ids': ['" + block + "']",
                "'copy'",
                "'drop', 'song': '"
                    + song.id()
                    + "', 'from': 0, 'beats': 4, 'track': 1, 'at': 0, 'newId': 'dropped1'",
                "'title', 'value': 'Taken'",
                "'undo'",
                "'redo'",
                "'comment', 'bar': 2, 'text': 'Hello'",
                "'removeComment', 'id': 'remark'")
            .map(rest -> "{'ticket': '%s', 'type': %s}".formatted(UUID.randomUUID(), rest))
            .toList();
    var events = new HashMap<String, List<String>>(Map.of("gesture", gestures));
    events.put("replace", List.of("{'song': '" + recipe.songs().keySet().iterator().next() + "'}"));
    Stream.of("shelf", "catch-up", "export", "share", "history", "fork")
        .forEach(event -> events.put(event, List.of("{}")));
    String vocals = "{'song': '%s', 'from': 0, 'beats': 4, 'stem': 'vocals'}";
    events.put("preview", List.of(vocals.formatted(song.id())));
    events.put("separation", List.of("{'ids': ['" + block + "'], 'wanted': false}"));
    events.put("correct", List.of("{'block': '" + block + "'}"));
    events.put("presence", List.of("{'ids': []}"));
    return events;
  }
}
