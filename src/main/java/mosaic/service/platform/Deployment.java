package mosaic.service.platform;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import mosaic.io.BadInputException;

/**
 * The settings that only environment variables give. The default is one process on H2.
 *
 * @param jobs how many jobs this process runs at once
 * @param storageBytes each user's storage quota
 * @param metricsToken the bearer token for the metrics, which are off without one
 */
public record Deployment(
    Optional<PostgresAddress> postgres,
    NodeRole role,
    int jobs,
    long storageBytes,
    Optional<String> metricsToken,
    boolean behindProxy) {
  private static final int USUAL_STORAGE_GB = 100;
  private static final int MOST_STORAGE_GB = 1_000_000;
  private static final int MOST_JOBS = 256;
  private static final int SHORTEST_TOKEN = 16;

  /** Whether a node serves requests, runs jobs, or both. */
  public enum NodeRole {
    ALL,
    WEB,
    WORKER;

    public boolean servesRequests() {
      return this != WORKER;
    }

    public boolean doesJobs() {
      return this != WEB;
    }
  }

  public Deployment {
    if (role != NodeRole.ALL && postgres.isEmpty()) {
      throw new BadInputException(
          "MOSAIC_ROLE: nodes share their work through PostgreSQL; set MOSAIC_DATABASE");
    }
  }

  /** Reads the variables. A blank one counts as unset, and an error names its variable. */
  public static Deployment of(Map<String, String> variables) {
    int usualJobs = Math.max(2, Runtime.getRuntime().availableProcessors() / 2);
    return new Deployment(
        read(variables, "MOSAIC_DATABASE", PostgresAddress::parse),
        read(variables, "MOSAIC_ROLE", Deployment::role).orElse(NodeRole.ALL),
        read(variables, "MOSAIC_JOBS", text -> (int) number(text, 1, MOST_JOBS)).orElse(usualJobs),
        Math.round(
            read(variables, "MOSAIC_STORAGE_GB", text -> number(text, 0, MOST_STORAGE_GB))
                    .orElse((double) USUAL_STORAGE_GB)
                * (1L << 30)),
        read(variables, "MOSAIC_METRICS_TOKEN", Deployment::token),
        read(variables, "MOSAIC_BEHIND_PROXY", Deployment::bool).orElse(false));
  }

  private static <T> Optional<T> read(
      Map<String, String> variables, String name, Function<String, T> parser) {
    try {
      return Optional.ofNullable(variables.get(name))
          .map(String::strip)
          .filter(text -> !text.isEmpty())
          .map(parser);
    } catch (BadInputException e) {
      throw e.in(name);
    }
  }

  private static NodeRole role(String text) {
    return Stream.of(NodeRole.values())
        .filter(role -> role.name().equalsIgnoreCase(text))
        .findAny()
        .orElseThrow(() -> new BadInputException("it is all, web or worker, not " + text));
  }

  private static double number(String text, int least, int most) {
    double value = text.matches("\\d{1,9}(\\.\\d{1,9})?") ? Double.parseDouble(text) : -1;
    if (value < least || value > most) {
      throw new BadInputException(
          "it is a number from %s to %s, not %s".formatted(least, most, text));
    }
    return value;
  }

  private static String token(String text) {
    if (text.length() < SHORTEST_TOKEN) {
      throw new BadInputException("it needs at least " + SHORTEST_TOKEN + " characters");
    }
    return text;
  }

  private static boolean bool(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "1" -> true;
      case "false", "no", "0" -> false;
      default -> throw new BadInputException("it is true or false, not " + text);
    };
  }
}
