package mosaic.recipe;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mosaic.backing.Backing;
import mosaic.backing.BackingPart;
import mosaic.backing.Style;
import mosaic.backing.StyleLibrary;
import mosaic.backing.StyleParser;
import mosaic.io.BadInputException;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;

/**
 * A backing among a recipe's songs. It is written with its style's text, so that it replays
 * anywhere.
 */
final class BackingJson {
  private BackingJson() {}

  static SongRef read(JsonField song) {
    JsonField name = song.get("style");
    JsonField text = song.get("text");
    Style style;
    try {
      style =
          text.isPresent()
              ? StyleParser.read(text.list(StyleParser.MAX_LINES, JsonField::text)).get(0)
              : StyleLibrary.BUILT_IN
                  .named(name.text())
                  .orElseThrow(
                      () ->
                          new BadInputException(
                              "is missing, and Mosaic has no style of that name"));
    } catch (BadInputException e) {
      throw text.fault(e.reason());
    }
    Set<BackingPart> off =
        Set.copyOf(
            song.get("without")
                .list(BackingPart.values().length, it -> it.parsed(BackingPart::parse)));
    return SongRef.of(
        new Backing(
            style,
            Stream.of(BackingPart.values())
                .filter(it -> !off.contains(it))
                .collect(Collectors.toSet())),
        song.extras());
  }

  static ObjectNode write(Backing backing) {
    ObjectNode node = Json.object().put("style", backing.style().name());
    Stream.of(BackingPart.values())
        .filter(it -> !backing.players().contains(it))
        .forEach(it -> node.withArrayProperty("without").add(it.toString()));
    backing.style().text().forEach(node.putArray("text")::add);
    return node;
  }
}
