package mosaic.authoring.formats;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Undoes what a spreadsheet's number format adds to times: grouped digits, and a spaced unit. */
final class FormattedNumbers {
  private static final Pattern SPACED_DIGITS =
      Pattern.compile(
          "(?<=^|[;\\t,\"])[1-9]\\d{0,2}(?:[ '’]\\d{3}){1,3}"
              + "(?=[;\\t\"]|,(?:[^\\d\\s]|\\d{1,3} \\d{3})|(?<=[;\\t].{5,15})$)");
  private static final Pattern SPACED_UNIT =
      Pattern.compile("(?<=^|[;\\t,\"]|\\d(?:ms|s|sec) )([\\d.,]{1,20}) (ms|s|sec)(?=[\\s,;\"]|$)");
  private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}(?:[.,]\\d{3}){1,3}");

  private FormattedNumbers() {}

  /** Makes "2 750" and "500 ms" single words, so that their spaces separate no cells. */
  static String unspaced(String line) {
    String digits = SPACED_DIGITS.matcher(line).replaceAll(it -> it.group().replaceAll("\\D", ""));
    String first = SPACED_UNIT.matcher(digits).replaceAll("$1$2");
    return first.equals(digits) ? first : SPACED_UNIT.matcher(first).replaceAll("$1$2");
  }

  /**
   * Reads "2,750" and "2.750" as 2750, if no time has other decimals and either the header names a
   * small unit or the times are in order only that way.
   */
  static List<TextRow> ungrouped(List<TextRow> rows, int start, boolean smallUnit) {
    List<String> times = rows.stream().map(row -> row.cell(start)).toList();
    String plain = smallUnit ? "\\d{1,3}" : "0|\\d{3}";
    if (!times.stream().allMatch(it -> it.matches(plain) || GROUPED.matcher(it).matches())) {
      return rows;
    }
    List<TextRow> whole = rows.stream().map(FormattedNumbers::ungrouped).toList();
    return smallUnit || (rise(whole, start) && !rise(rows, start)) ? whole : rows;
  }

  private static TextRow ungrouped(TextRow row) {
    return new TextRow(
        row.line(),
        row.cells().stream()
            .map(cell -> GROUPED.matcher(cell).matches() ? cell.replaceAll("\\D", "") : cell)
            .toList());
  }

  private static boolean rise(List<TextRow> rows, int column) {
    return IntStream.range(1, rows.size())
        .allMatch(i -> rows.get(i - 1).number(column) <= rows.get(i).number(column));
  }
}
