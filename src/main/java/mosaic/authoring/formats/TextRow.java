package mosaic.authoring.formats;

import java.util.List;
import java.util.stream.Collectors;
import mosaic.io.BadInputException;

/** A line of a list, cut into cells. */
record TextRow(int line, List<String> cells) {
  private static final int LONGEST_QUOTE = 40;

  /** A cell's text; empty if the row has no such cell. */
  String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /** A cell as a number, or NaN. */
  double number(int column) {
    return TimeParser.parse(cell(column));
  }

  /** A cell that must be a time. */
  double time(int column) {
    double time = number(column);
    if (Double.isNaN(time)) {
      String text = cell(column);
      String quote = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text;
      throw new BadInputException(
              text.isEmpty()
                  ? "a time is missing"
                  : '"' + quote + "\" is not a time such as 61.5 or 1:01.5")
          .in(place());
    }
    return time;
  }

  /** The text of a cell and of all after it. */
  String from(int column) {
    return cells.stream()
        .skip(column)
        .filter(cell -> !cell.isEmpty())
        .collect(Collectors.joining(" "));
  }

  String place() {
    return "line " + line;
  }
}
