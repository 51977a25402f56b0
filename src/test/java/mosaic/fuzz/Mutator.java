package mosaic.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Seeded damage to a file: mostly to its words and numbers, so that much of it still parses. */
final class Mutator {
  private static final Pattern TOKEN =
      Pattern.compile("\"[^\"\\n]*\"|-?\\d+(?:\\.\\d+)?|[A-Za-z]+|[^\\w ]");
  private static final List<String> NUMBERS =
      List.of(
          ("0 -0 1 -1 2 3 7 32 33 64 65 400 1000 -60 86400 -100000 100000 0.5 0.25 0.015625"
                  + " 0.0000001 0.000001 0.9999999 1e-300 1e400 1e2147483648 2147483647 2147483648"
                  + " 99999999999999999999 20 24 -24 12 1024")
              .split(" "));
  private static final List<String> WORDS =
      List.of(
          "",
          " ",
          "null",
          "true",
          "\"\"",
          "\"x\"",
          "[]",
          "{}",
          "[null]",
          "NaN",
          "N",
          "end",
          "\n",
          "\t",
          ",",
          ";",
          ":",
          "|",
          "\"",
          "#",
          "b",
          "/",
          "(",
          ")",
          "*",
          "-",
          "&#0;",
          "&x;",
          "%",
          "\\",
          "\0",
          "\u00A0",
          "\u00E9",
          "\u266D",
          "\uFF11",
          "\uD83C\uDFB5",
          "\"\\ud800\"",
          "1:30",
          "32/1",
          "1/32");

  private final Random random;

  Mutator(long seed) {
    random = new Random(seed);
  }

  byte[] toOneOf(List<byte[]> files) {
    // In this encoding every byte is a character, so binary files come through too.
    String text = new String(pick(files), ISO_8859_1);
    for (int blows = 1 + random.nextInt(1 + random.nextInt(4));
        blows > 0 && !text.isEmpty();
        blows--) {
      text = strike(text);
    }
    return text.getBytes(ISO_8859_1);
  }

  private String strike(String text) {
    int at = random.nextInt(text.length());
    List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
    List<MatchResult> numbers = tokens.stream().filter(Mutator::isNumber).toList();
    return switch (numbers.isEmpty() ? random.nextInt(5) : random.nextInt(16)) {
      case 0 -> text.substring(0, at);
      case 1 -> text.substring(0, at) + (char) random.nextInt(256) + text.substring(at + 1);
      case 2 -> text.substring(0, at) + word() + text.substring(at);
      case 3 -> text.substring(0, at) + text.substring(random.nextInt(text.length()));
      case 4 ->
          text.substring(0, at)
              + text.substring(at, Math.min(text.length(), at + 3)).repeat(300)
              + text.substring(at);
      case 5, 6 -> withLinesMoved(text);
      case 7, 8 -> replaced(text, pick(tokens), word());
      case 9 -> replaced(text, pick(tokens), pick(tokens).group());
      case 10 -> text.replace(pick(numbers).group(), pick(NUMBERS));
      default -> replaced(text, pick(numbers), pick(NUMBERS));
    };
  }

  private String withLinesMoved(String text) {
    var lines = new ArrayList<>(List.of(text.split("\n", -1)));
    int at = random.nextInt(lines.size());
    switch (random.nextInt(3)) {
      case 0 -> lines.subList(at, Math.min(lines.size(), at + 1 + random.nextInt(8))).clear();
      case 1 -> lines.add(at, pick(lines));
      default -> Collections.swap(lines, at, random.nextInt(lines.size()));
    }
    return String.join("\n", lines);
  }

  private String word() {
    return new String(pick(WORDS).getBytes(UTF_8), ISO_8859_1);
  }

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  private static boolean isNumber(MatchResult token) {
    return Character.isDigit(token.group().charAt(token.group().length() - 1));
  }

  private static String replaced(String text, MatchResult token, String other) {
    return text.substring(0, token.start()) + other + text.substring(token.end());
  }
}
