package mosaic.service.platform;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import mosaic.io.BadInputException;

/**
 * What is set by environment variables alone. With none, a server is one process on H2.
 *
 * @param jobs how many this process works on at once
 * @param storageBytes how much each user may keep
 * @param metricsToken what a reader of the metrics must send; without one there are none
 */
public record Deployment(
    Optional<PostgresAddress> postgres,
    Duty duty,
    int jobs,
    long storageBytes,
    Optional<String> metricsToken,
    boolean behindProxy) {
  private static final int USUAL_STORAGE_GB = 100;
  private static final int MOST_STORAGE_GB = 1_000_000;
  private static final int MOST_JOBS = 256;
  private static final int SHORTEST_TOKEN = 16;

  /** What a process does, of all that a server has to. */
  public enum Duty {
    ALL,
    WEB,
    WORKER;

    public boolean servesPeople() {
      return this != WORKER;
    }

    public boolean doesJobs() {
      return this != WEB;
    }
  }

  public Deployment {
    if (duty != Duty.ALL && postgres.isEmpty()) {
      throw new BadInputException(
          "MOSAIC_ROLE: nodes share their work through PostgreSQL; set MOSAIC_DATABASE");
    }
  }

  /** Reads the variables. One that is blank counts as not set, and a fault names its variable. */
  public static Deployment of(Map<String, String> variables) {
    int usualJobs = Math.max(2, Runtime.getRuntime().availableProcessors() / 2);
    return new Deployment(
        read(variables, "MOSAIC_DATABASE", PostgresAddress::parse),
        read(variables, "MOSAIC_ROLE", Deployment::duty).orElse(Duty.ALL),
        read(variables, "MOSAIC_JOBS", text -> (int) number(text, 1, MOST_JOBS)).orElse(usualJobs),
        Math.round(
            read(variables, "MOSAIC_STORAGE_GB", text -> number(text, 0, MOST_STORAGE_GB))
                    .orElse((double) USUAL_STORAGE_GB)
                * (1L << 30)),
        read(variables, "MOSAIC_METRICS_TOKEN", Deployment::token),
        read(variables, "MOSAIC_BEHIND_PROXY", Deployment::truth).orElse(false));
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

  private static Duty duty(String text) {
    return Stream.of(Duty.values())
        .filter(duty -> duty.name().equalsIgnoreCase(text))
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

  private static boolean truth(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "1" -> true;
      case "false", "no", "0" -> false;
      default -> throw new BadInputException("it is true or false, not " + text);
    };
  }
}
