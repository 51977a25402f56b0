package mosaic.authoring.formats;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Which cells of a table hold what; -1 for none.
 *
 * @param labelRunsOn whether the cells after the label's belong to it too
 * @param kind says of each row whether it is a beat, a chord and so on
 */
record ColumnRoles(int start, int end, int duration, int label, boolean labelRunsOn, int kind) {
  private static final String LABEL =
      "label|(chord|section|segment|key)s?( label| name)?|name|text|annotation|function|marker";
  private static final String PLACE = "beat|position|place|beat (in bar|position|number)|value";

  static boolean isKnown(String name) {
    return name.matches(LABEL + "|" + PLACE + "|(end|duration|length).*");
  }

  /** Identifies columns by their headers if there are any, and otherwise by their content. */
  static ColumnRoles of(TextTable table) {
    if (table.header().isEmpty()) {
      return guess(table.rows(), table.separator() == Delimiter.BLANK);
    }
    int start = table.column(TextTable.START);
    int end = table.column(TextTable.SUBJECT + "(end|stop|offset|to)( time)?");
    int duration = table.column("duration|length");
    int kind = table.column("kind");
    int label =
        IntStream.concat(
                IntStream.of(table.column(LABEL), table.column(PLACE)),
                IntStream.range(0, table.header().size())
                    .filter(c -> !List.of(start, end, duration, kind).contains(c))
                    .filter(c -> !isNumeric(table.rows(), c)))
            .filter(column -> column >= 0)
            .findFirst()
            .orElse(-1);
    boolean last = label == table.header().size() - 1 && table.separator() == Delimiter.BLANK;
    return new ColumnRoles(start, end, duration, label, last, kind);
  }

  /** For rows that are known to be regions with gaps, whose second number is never a value. */
  static ColumnRoles ofRegions(TextTable table) {
    List<TextRow> rows = table.rows();
    if (!table.header().isEmpty() || !isNumeric(rows, 1)) {
      return of(table);
    }
    boolean ends = share(rows, i -> rows.get(i).number(1) >= rows.get(i).number(0)) > 0.5;
    return new ColumnRoles(0, ends ? 1 : -1, ends ? -1 : 1, 2, true, -1);
  }

  /** The scales are the seconds in a unit of the start, and of the end or the duration. */
  Label labelOf(TextRow row, double scale, double endScale) {
    double from = scale * row.time(start);
    // A list may close with a row that is just a time and "end".
    if (row.from(start + 1).equalsIgnoreCase("end")) {
      return new Label(from, Label.OPEN, row.from(start + 1), row.place());
    }
    double to =
        end >= 0
            ? endScale * row.time(end)
            : duration >= 0 ? from + endScale * row.time(duration) : Label.OPEN;
    String text = labelRunsOn ? row.from(label) : row.cell(label);
    return new Label(from, to, CsvWriter.unguarded(text), row.place());
  }

  private static ColumnRoles guess(List<TextRow> unsorted, boolean blank) {
    List<TextRow> rows =
        unsorted.stream().sorted(Comparator.comparingDouble(r -> r.number(0))).toList();
    int numbers = 1;
    while (isNumeric(rows, numbers)) {
      numbers++;
    }
    int firstText = numbers;
    boolean labelled = share(rows, i -> !rows.get(i).from(firstText).isEmpty()) > 0.5;
    if (!labelled && arePlaces(rows)) {
      return new ColumnRoles(0, -1, -1, 1, false, -1);
    }
    int end = -1;
    int duration = -1;
    if (numbers > 1 && isEnd(rows, labelled)) {
      end = 1;
    } else {
      duration =
          IntStream.range(1, Math.min(numbers, 3))
              .filter(column -> leadsOn(rows, column, 1) > 0.5)
              .findFirst()
              .orElse(-1);
    }
    int label = labelled ? firstText : Math.max(1, Math.max(end, duration) + 1);
    if (labelled && blank && end == 1) {
      label = 2; // A label may begin with a number.
    }
    return new ColumnRoles(0, end, duration, label, blank && labelled, -1);
  }

  private static boolean isNumeric(List<TextRow> rows, int column) {
    return share(rows, i -> TimeParser.isTime(rows.get(i).cell(column))) > 0.5;
  }

  /** Whether the second column holds beat positions (1, 2, 3, 4) rather than times. */
  private static boolean arePlaces(List<TextRow> rows) {
    IntPredicate counts =
        i -> {
          double place = rows.get(i).number(1);
          boolean follows = i == 0 || place == 1 || place == rows.get(i - 1).number(1) + 1;
          return follows && place == Math.rint(place);
        };
    return share(rows, counts) > 0.7 && !arePoints(rows);
  }

  private static boolean arePoints(List<TextRow> rows) {
    return rows.stream().allMatch(row -> row.number(0) == row.number(1));
  }

  /** Whether the second column is where each row ends, rather than its length or a value. */
  private static boolean isEnd(List<TextRow> rows, boolean labelled) {
    double asEnd = leadsOn(rows, 1, 0);
    double asDuration = leadsOn(rows, 1, 1);
    if (Math.max(asEnd, asDuration) > 0.5) {
      return asEnd >= asDuration;
    }
    // The rows do not join up, so they are points, or regions with gaps between them.
    boolean wholeValues = all(rows, 1, "\\d+") && !all(rows, 0, "\\d+");
    boolean barAndBeat = !labelled && all(rows, 1, "\\d+\\.[1-9]") && all(rows, 2, "");
    boolean later = share(rows, i -> rows.get(i).number(1) >= rows.get(i).number(0)) > 0.6;
    return arePoints(rows) || (later && !wholeValues && !barAndBeat);
  }

  private static boolean all(List<TextRow> rows, int column, String pattern) {
    return rows.stream().allMatch(row -> row.cell(column).matches(pattern));
  }

  /**
   * The share of rows in which a column leads to about the next row's start.
   *
   * @param sinceStart 1 to read the column as a duration, or 0 as an end
   */
  private static double leadsOn(List<TextRow> rows, int column, int sinceStart) {
    IntPredicate joins =
        i -> {
          double start = rows.get(i).number(0);
          double next = rows.get(i + 1).number(0);
          double end = sinceStart * start + rows.get(i).number(column);
          return Math.abs(end - next) <= 0.1 * (next - start);
        };
    return share(rows.subList(0, rows.size() - 1), joins);
  }

  private static double share(List<TextRow> rows, IntPredicate test) {
    return IntStream.range(0, rows.size()).filter(test).count() / Math.max(1.0, rows.size());
  }
}
