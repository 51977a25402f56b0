package mosaic.recipe;

import static java.util.stream.Collectors.joining;

import java.util.stream.Stream;

/** Finds a constant by what a recipe calls it. */
final class Names {
  private Names() {}

  /** Letter case does not matter, nor whether words are joined by a space, a dash or nothing. */
  static <T> T find(T[] constants, String name) {
    return Stream.of(constants)
        .filter(constant -> letters(constant.toString()).equalsIgnoreCase(letters(name)))
        .findAny()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    Stream.of(constants)
                        .map(Object::toString)
                        .collect(joining(", ", "\"" + name + "\" is not one of ", ""))));
  }

  private static String letters(String name) {
    return name.replaceAll("[-_ ]", "");
  }
}
