package mosaic.service.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URLDecoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mosaic.io.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * A PostgreSQL address, with its credentials.
 *
 * @param place the host, port and name, as in {@code db:5432/mosaic}
 * @param options for the driver, from the question mark on; they may hold a password
 */
public record PostgresAddress(String place, String options, String user, String password) {
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)(?:jdbc:)?postgres(?:ql)?://(?:(?<user>[^:/?]*)(?::(?<password>.*))?@)?"
              + "(?<place>[^/@?\\s]+/[^/@?\\s]+)(?<options>\\?\\S*)?");

  /** Parses a {@code psql} or JDBC URI. Errors never quote it, since it may hold a password. */
  static PostgresAddress parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new BadInputException("write it as postgresql://USER:PASSWORD@HOST:PORT/NAME");
    }
    return new PostgresAddress(
        parts.group("place"),
        requireNonNullElse(parts.group("options"), ""),
        decoded(parts.group("user")),
        decoded(parts.group("password")));
  }

  public String jdbcUrl() {
    return "jdbc:postgresql://" + place + options;
  }

  /** Leaves out the credentials. */
  @Override
  public String toString() {
    return "PostgreSQL at " + place;
  }

  private static String decoded(@Nullable String part) {
    try {
      return part == null ? "" : URLDecoder.decode(part.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("write a % in the name or the password as %25");
    }
  }
}
