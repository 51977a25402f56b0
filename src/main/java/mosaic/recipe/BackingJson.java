package mosaic.recipe;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mosaic.backing.Backing;
import mosaic.backing.Player;
import mosaic.backing.Style;
import mosaic.backing.StyleText;
import mosaic.backing.Styles;
import mosaic.io.BadInputException;
import mosaic.io.json.Field;
import mosaic.io.json.Json;

/**
 * A backing among a recipe's songs. It is written with its style's text, so that it replays
 * anywhere.
 */
final class BackingJson {
  private BackingJson() {}

  static SongRef read(Field song) {
    Field name = song.get("style");
    Field text = song.get("text");
    Style style;
    try {
      style =
          text.isPresent()
              ? StyleText.read(text.list(StyleText.MAX_LINES, Field::text)).get(0)
              : Styles.BUILT_IN
                  .named(name.text())
                  .orElseThrow(
                      () ->
                          new BadInputException(
                              "is missing, and Mosaic has no style of that name"));
    } catch (BadInputException e) {
      throw text.fault(e.reason());
    }
    Set<Player> off =
        Set.copyOf(
            song.get("without").list(Player.values().length, it -> it.parsed(Player::parse)));
    return SongRef.of(
        new Backing(
            style,
            Stream.of(Player.values()).filter(it -> !off.contains(it)).collect(Collectors.toSet())),
        song.extras());
  }

  static ObjectNode write(Backing backing) {
    ObjectNode node = Json.object().put("style", backing.style().name());
    Stream.of(Player.values())
        .filter(it -> !backing.players().contains(it))
        .forEach(it -> node.withArrayProperty("without").add(it.toString()));
    backing.style().text().forEach(node.putArray("text")::add);
    return node;
  }
}
