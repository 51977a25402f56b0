package mosaic.io;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.stream.Stream;

/** Converts between enum constants and their spelling in files. */
public final class EnumNames {
  private EnumNames() {}

  /** A constant as files spell it, such as "no-drums". */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Letter case does not matter, nor whether words are joined by a space, a dash or nothing. */
  public static <E extends Enum<E>> E find(E[] constants, String name) {
    String wanted = letters(name);
    return Stream.of(constants)
        .filter(constant -> letters(constant.name()).equalsIgnoreCase(wanted))
        .findAny()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    Stream.of(constants)
                        .map(EnumNames::of)
                        .collect(joining(", ", "\"" + name + "\" is not one of ", ""))));
  }

  private static String letters(String name) {
    return name.replaceAll("[-_\\s]", "");
  }
}
