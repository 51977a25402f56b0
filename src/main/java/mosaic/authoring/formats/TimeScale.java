package mosaic.authoring.formats;

import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mosaic.io.BadInputException;
import mosaic.music.MetadataLayer;

/** Finds how many seconds a 1 stands for in a list's times. */
final class TimeScale {
  /** Beats or chords that are usually this far apart are timed in milliseconds. */
  static final double LEAST_MILLISECONDS = 150;

  static final double MILLISECOND = 1e-3;

  private static final String SECONDS = "s|secs?|seconds?";
  private static final String MILLISECONDS = "ms|msecs?|millis|milliseconds?";
  private static final String MICROSECONDS = "us|µs|μs|microseconds?";
  private static final String MINUTES = "mins?|minutes?";
  private static final String SAMPLES = "samples?|frames?";
  private static final String MUSICAL = "beats|bars?|ticks?";
  private static final String CLOCK = "(?:hh? )?(?:mm?|min) (?:ss|sec)(?: f+| ms| m+| s+)?";

  /** The units that a column's name may end in. */
  static final String UNITS =
      String.join("|", CLOCK, SECONDS, MILLISECONDS, MICROSECONDS, MINUTES, SAMPLES, MUSICAL);

  /** The units that name a column of times by themselves. */
  static final String ALONE = String.join("|", "secs?|seconds?", MILLISECONDS, SAMPLES);

  private static final Pattern IN_HEADER = Pattern.compile("(?:^| )(" + UNITS + ")$");

  /** A bare word would not do, as in "Ms. Jackson" or "Seven Seconds". */
  private static final Pattern IN_REMARK =
      Pattern.compile(
          "(?i)(?:(?:times?|timestamps?|onsets?|beats|units?)(?: are)?(?: in |[ _]?[:=(\\[_]"
              + " ?)|^\\W*in )("
              + String.join("|", SECONDS, MILLISECONDS, MICROSECONDS, "samples")
              + ")(?![a-z])");

  private static final double LEAST_MILLISECONDS_OF_A_PART = 1500;
  private static final int ENOUGH_ROWS = 3;

  private TimeScale() {}

  /** What the user, a column's name or a remark says of that column's unit. */
  static OptionalDouble stated(TextTable table, int column, AnnotationBuilder found) {
    ImportHints hints = found.hints();
    Matcher named =
        IN_HEADER.matcher(table.header().isEmpty() || column < 0 ? "" : table.header().get(column));
    Matcher remarked = IN_REMARK.matcher(found.context());
    List<String> inCells =
        table.rows().stream()
            .map(row -> TimeParser.unitOf(row.cell(column)))
            .filter(unit -> !unit.isEmpty())
            .distinct()
            .toList();
    if (inCells.size() > 1) {
      throw new BadInputException(
          "its times are in " + String.join(" and ", inCells) + "; use one unit");
    } else if (hints.unit() != null) {
      return OptionalDouble.of(of(hints.unit().name(), hints));
    } else if (table.rows().stream().anyMatch(row -> row.cell(column).contains(":"))) {
      return OptionalDouble.of(1);
    } else if (!inCells.isEmpty()) {
      return OptionalDouble.of(of(inCells.get(0), hints));
    } else if (named.find()) {
      return OptionalDouble.of(of(named.group(1), hints));
    }
    return remarked.find()
        ? OptionalDouble.of(of(remarked.group(1), hints))
        : OptionalDouble.empty();
  }

  /** Whether a column's name ends in a unit that is counted in whole numbers. */
  static boolean isSmall(String name) {
    return name.matches("(.* )?(" + String.join("|", MILLISECONDS, MICROSECONDS, SAMPLES) + ")");
  }

  /** Seconds or milliseconds, whichever puts the events a musical distance apart. */
  static double guessed(MetadataLayer layer, List<Label> labels, AnnotationBuilder found) {
    Label first = labels.get(0);
    double gap = labels.size() > 1 ? Label.usualGap(labels) : first.end() - first.start();
    boolean brief =
        layer == MetadataLayer.BEATS
            || (layer == MetadataLayer.CHORDS
                && (labels.size() >= ENOUGH_ROWS || first.start() == Math.rint(first.start())));
    if (!Double.isFinite(gap)
        || gap < (brief ? LEAST_MILLISECONDS : LEAST_MILLISECONDS_OF_A_PART)) {
      return 1;
    } else if (labels.size() >= ENOUGH_ROWS && gap * MILLISECOND > longestUsualGap(layer)) {
      throw new BadInputException(
          ("the unit of its times is unclear: its %s are %s apart, which is too far for seconds or"
               + " milliseconds. Name the unit in a header, or convert it with --unit and --rate")
              .formatted(layer, Math.round(gap)));
    }
    found.note("its times were taken for milliseconds");
    return MILLISECOND;
  }

  /** In seconds. */
  private static double longestUsualGap(MetadataLayer layer) {
    return switch (layer) {
      case BEATS -> LayerDetector.LONGEST_BAR_SECONDS;
      case CHORDS -> 30;
      case SECTIONS, SINGING -> 240;
      default -> 1200;
    };
  }

  private static double of(String unit, ImportHints hints) {
    if (is(unit, MUSICAL)) {
      throw new BadInputException("its times are in " + unit + "; export them in seconds");
    } else if (!is(unit, SAMPLES)) {
      double small = is(unit, MILLISECONDS) ? MILLISECOND : is(unit, MICROSECONDS) ? 1e-6 : 1;
      return is(unit, MINUTES) ? 60 : small;
    } else if (hints.rate() == null) {
      throw new BadInputException(
          "the unit of its times is samples or frames, at a rate that it does not give; convert it"
              + " with --rate, or export it in seconds");
    }
    return 1.0 / hints.rate();
  }

  private static boolean is(String unit, String names) {
    return unit.matches("(?i)" + names);
  }
}
