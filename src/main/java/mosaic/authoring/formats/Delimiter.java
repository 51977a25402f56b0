package mosaic.authoring.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cell separators, in the order in which they are tried. */
enum Delimiter {
  /** Tabs or, on a line that has none after its time, spaces. */
  BLANK('\t'),
  SEMICOLON(';'),
  COMMA(','),
  BAR('|');

  private static final Pattern NUMBER_AND_SPACE = Pattern.compile("(\\S+)(?: +|$)");

  private final char mark;

  Delimiter(char mark) {
    this.mark = mark;
  }

  List<String> split(String line) {
    if (this != BLANK) {
      return cells(line);
    }
    List<String> cells = cells(line.strip());
    return TimeParser.isTime(cells.get(0)) ? cells : spaced(line.strip().replace('\t', ' '), cells);
  }

  /** The leading numbers, and then the rest as one label, since that may have spaces in it. */
  private static List<String> spaced(String line, List<String> byTabs) {
    var cells = new ArrayList<String>();
    Matcher word = NUMBER_AND_SPACE.matcher(line);
    while (word.lookingAt() && TimeParser.isTime(word.group(1))) {
      cells.add(word.group(1));
      word.region(word.end(), line.length());
    }
    if (cells.isEmpty()) {
      return byTabs.size() > 1 ? byTabs : List.of(line.split(" +"));
    }
    cells.addAll(BLANK.cells(line.substring(word.regionStart())));
    return cells;
  }

  /** Cells as RFC 4180 has them, trimmed; a quote inside a cell is just a character. */
  private List<String> cells(String line) {
    var cells = new ArrayList<String>();
    var cell = new StringBuilder();
    boolean quoted = false;
    boolean started = false;
    for (int i = 0; i < line.length(); i++) {
      char next = line.charAt(i);
      if (quoted && line.startsWith("\"\"", i)) {
        cell.append(line.charAt(i++));
      } else if (next == '"' && (quoted || !started)) {
        quoted = !quoted;
        started = true;
      } else if (next == mark && !quoted) {
        cells.add(cell.toString().strip());
        cell.setLength(0);
        started = false;
      } else {
        cell.append(next);
        started |= next != ' ';
      }
    }
    cells.add(cell.toString().strip());
    return cells;
  }
}
