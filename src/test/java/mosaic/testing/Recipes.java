package mosaic.testing;

import static java.util.stream.Collectors.joining;

import java.util.stream.Stream;
import mosaic.io.json.Json;
import mosaic.recipe.Recipe;
import mosaic.recipe.RecipeJson;

/** Recipes as a person would type them, with single quotes for double ones. */
public final class Recipes {
  private Recipes() {}

  public static String text(String master, String... tracks) {
    return ("{'format': 'mosaic-recipe', 'version': 1, 'title': 'Test', 'master': {%s},"
            + " 'songs': {'a': {'file': 'a.wav'}, 'b': {'file': 'b.wav'}}, 'tracks': [%s]}")
        .formatted(master, String.join(", ", tracks))
        .replace('\'', '"');
  }

  public static Recipe of(String master, String... tracks) {
    return RecipeJson.read(Json.parse(text(master, tracks)));
  }

  public static String track(String... blocks) {
    return "{'blocks': [" + String.join(", ", blocks) + "]}";
  }

  /** A block of song "a"; {@code more} are further JSON members. */
  public static String block(int atBar, int fromBar, double beats, String... more) {
    return Stream.concat(
            Stream.of(
                "'song': 'a', 'at': {'bar': %s}, 'from': {'bar': %s}, 'beats': %s"
                    .formatted(atBar, fromBar, beats)),
            Stream.of(more))
        .collect(joining(", ", "{", "}"));
  }
}
