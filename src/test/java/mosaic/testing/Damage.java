package mosaic.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import mosaic.files.BadInputException;
import mosaic.json.Field;
import mosaic.json.Json;

/** Seeded damage to JSON documents. */
public final class Damage {
  private static final Pattern TOKEN = Pattern.compile("\"[^\"]*\"|[-\\d.]+|[{}\\[\\]]");
  private static final List<String> INSTEAD =
      List.of(
          "",
          "null",
          "0",
          "-1",
          "0.5",
          "1e400",
          "99999999999",
          "\"\"",
          "\"x\"",
          "[]",
          "{}",
          "true",
          "[null]");

  private Damage() {}

  /**
   * Swaps a token for another. The result must be refused in words, or else be stable on saving.
   */
  public static <T> void readOrRefused(
      String document, long seed, Function<Field, T> reader, Function<T, JsonNode> writer) {
    var random = new Random(seed);
    List<MatchResult> tokens = TOKEN.matcher(document).results().toList();
    MatchResult token = tokens.get(random.nextInt(tokens.size()));
    String damaged =
        document.substring(0, token.start())
            + INSTEAD.get(random.nextInt(INSTEAD.size()))
            + document.substring(token.end());
    T value;
    try {
      value = reader.apply(Json.parse(damaged));
    } catch (BadInputException refusal) {
      assertThat(refusal.reason()).isNotBlank().doesNotContain("Exception", "java.");
      return;
    }
    String saved = new String(Json.readable(writer.apply(value)), UTF_8);
    assertThat(reader.apply(Json.parse(saved))).as(damaged).isEqualTo(value);
  }
}
