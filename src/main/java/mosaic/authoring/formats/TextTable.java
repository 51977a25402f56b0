package mosaic.authoring.formats;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.io.BadInputException;
import mosaic.music.MetadataJson;

/**
 * The rows of a text file, without its comments, its title and its empty lines.
 *
 * @param header the names of the columns in small letters, or none
 */
record TextTable(List<String> header, List<TextRow> rows, Delimiter separator) {
  /** What a column's name may begin with, as in "beat time". */
  static final String SUBJECT = "((segment|section|chord|key|beat|downbeat|start) )?";

  static final String START =
      SUBJECT + "(start|begin|onsets?|times?|timestamps?|from|" + TimeScale.ALONE + ")( time)?";

  /** Comments, but not a spreadsheet's "#VALUE!"; Audacity's frequencies; Excel's "sep=;". */
  private static final Pattern IGNORED =
      Pattern.compile(
          "[\\s,;|\"]*|\\s*\"?(#(?![A-Z/0]{3,5}[!?]|N/A|##+[\\t,;])|//|%|\\\\|sep=|```).*");

  private static final Pattern ODD_SPACE = Pattern.compile("[\\p{Zs}\\u001A\\uFEFF]");
  private static final Pattern OPEN_QUOTE = Pattern.compile("^[^\"]*[\\t,;]\"[^\"]*$");

  /** A mistyped time, or a placeholder that programs write for a missing number. */
  private static final Pattern MALFORMED_TIME =
      Pattern.compile(
          "(?i)-?\\d*[.,:]\\d.*|\\D{1,8}\\d*\\.\\d+|#.*|nan|[-+]?inf(inity)?|n/?a|null");

  private static final int SAMPLED_LINES = 200;
  private static final int MAX_PREAMBLE = 20;
  private static final int MAX_LINES = MetadataJson.MAX_EVENTS;
  private static final int LONGEST_LINE = 2000;
  private static final int MAX_CELLS = 1_000_000;

  private record Line(int number, String text) {}

  static TextTable of(String text, AnnotationBuilder found) {
    List<Line> lines = lines(text, found);
    for (int i = 0; i < Math.min(lines.size(), MAX_PREAMBLE); i++) {
      for (Delimiter separator : Delimiter.values()) {
        List<String> names =
            separator.split(lines.get(i).text()).stream().map(TextTable::name).toList();
        if (isHeader(names, lines.subList(i + 1, lines.size()), separator)) {
          skipTitle(rows(lines.subList(0, i), separator), found);
          found.addContext(
              String.join(" ", names.stream().filter(it -> it.matches(START)).toList()));
          List<TextRow> rows = rows(lines.subList(i + 1, lines.size()), separator);
          return withHeader(names, rows, separator);
        }
      }
    }
    Delimiter separator = separatorOf(lines.subList(0, Math.min(lines.size(), SAMPLED_LINES)));
    List<TextRow> rows = withoutFileColumn(rows(lines, separator));
    int first = (int) rows.stream().takeWhile(row -> !TimeParser.isTime(row.cell(0))).count();
    if (first == rows.size() || first > MAX_PREAMBLE) {
      throw AnnotationReader.unknownFormat("text with no list of times in it");
    }
    skipTitle(rows.subList(0, first), found);
    List<TextRow> listed = FormattedNumbers.ungrouped(rows.subList(first, rows.size()), 0, false);
    return new TextTable(List.of(), listed, separator);
  }

  /** A second header row may give the units. */
  private static TextTable withHeader(List<String> names, List<TextRow> rows, Delimiter separator) {
    int start = column(names, START);
    var header = new ArrayList<>(names);
    boolean hasUnits = name(rows.get(0).cell(start)).matches(TimeScale.UNITS);
    for (int i = 0; hasUnits && i < names.size(); i++) {
      String unit = name(rows.get(0).cell(i));
      if (unit.matches(TimeScale.UNITS) && !names.get(i).endsWith(" " + unit)) {
        header.set(i, names.get(i) + " " + unit);
      }
    }
    List<TextRow> listed = rows.subList(hasUnits ? 1 : 0, rows.size());
    boolean small = TimeScale.isSmall(header.get(start));
    return new TextTable(header, FormattedNumbers.ungrouped(listed, start, small), separator);
  }

  /** The column with such a name, whatever unit follows it, or -1. */
  int column(String pattern) {
    return column(header, pattern);
  }

  private static int column(List<String> names, String pattern) {
    String withUnit = "(" + pattern + ")( in)?( (" + TimeScale.UNITS + "))?";
    return IntStream.range(0, names.size())
        .filter(i -> names.get(i).matches(withUnit))
        .findFirst()
        .orElse(-1);
  }

  /** All the lines of a text, which is refused if they are too many or too long. */
  static List<String> linesOf(String text) {
    List<String> all = text.lines().limit(MAX_LINES + 1).toList();
    if (all.size() > MAX_LINES) {
      throw new BadInputException("it has over " + MAX_LINES + " lines");
    }
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).length() > LONGEST_LINE) {
        throw BadInputException.at(
            "line " + (i + 1), "it has over " + LONGEST_LINE + " characters");
      }
    }
    return all;
  }

  private static List<Line> lines(String text, AnnotationBuilder found) {
    List<String> all = linesOf(text);
    var lines = new ArrayList<Line>();
    var comments = new ArrayList<Line>();
    for (int i = 0; i < all.size(); i++) {
      int number = i + 1;
      String line = all.get(i);
      // A quoted cell may hold a line break.
      if (OPEN_QUOTE.matcher(line).find()
          && number < all.size()
          && all.get(number).matches("[^\"]*\"([\\t,;].*)?")) {
        line += " " + all.get(++i);
      }
      line = FormattedNumbers.unspaced(ODD_SPACE.matcher(line).replaceAll(" "));
      if (!IGNORED.matcher(line).matches()) {
        lines.add(new Line(number, line));
      } else if (lines.isEmpty() && !line.isBlank() && comments.size() < MAX_PREAMBLE) {
        comments.add(new Line(number, line.replaceFirst("^\\s*[#%/]+", "")));
        found.addContext(line);
      }
    }
    if (!comments.isEmpty() && namesEachColumn(comments.get(comments.size() - 1), lines)) {
      lines.add(0, comments.get(comments.size() - 1));
    }
    return lines;
  }

  /** NumPy writes a header as a comment, and REAPER calls its first column "#". */
  private static boolean namesEachColumn(Line comment, List<Line> below) {
    for (Delimiter separator : Delimiter.values()) {
      List<String> names = separator.split(comment.text()).stream().map(TextTable::name).toList();
      List<String> first = below.isEmpty() ? List.of() : separator.split(below.get(0).text());
      if (names.size() == first.size()
          && names.size() > 1
          && TimeParser.isTime(new TextRow(0, first).cell(column(names, START)))
          && isHeader(names, below, separator)) {
        return true;
      }
    }
    return false;
  }

  private static String name(String cell) {
    return cell.replaceAll("(?<=[a-z])(?=[A-Z])|[^\\p{L}\\p{N}]+", " ")
        .replaceAll(" +", " ")
        .strip()
        .toLowerCase(Locale.ROOT);
  }

  private static boolean isHeader(List<String> names, List<Line> below, Delimiter separator) {
    int start = column(names, START);
    // A title may begin with the name of a unit, as "Sample Song" does.
    boolean mayBeTitle = start >= 0 && names.get(start).matches("ms|samples?|frames?");
    return start >= 0
        && (!mayBeTitle || names.size() == 1 || names.stream().anyMatch(ColumnRoles::isKnown))
        && names.stream().noneMatch(name -> name.matches("[\\d ]+"))
        && below.stream()
            .limit(3)
            .map(line -> new TextRow(line.number(), separator.split(line.text())))
            .anyMatch(
                row ->
                    TimeParser.isTime(row.cell(start))
                        && (names.size() == 1 || row.cells().size() > 1));
  }

  /** The separator that leaves a time, and something after it, at the start of the most lines. */
  private static Delimiter separatorOf(List<Line> lines) {
    List<String> texts =
        lines.stream().map(line -> line.text().strip()).filter(t -> t.matches("[-\\d].*")).toList();
    if (!texts.isEmpty() && texts.stream().allMatch(TimeParser::isTime)) {
      // "500,1" is a time and a place, but "0,512" is a time with a decimal comma.
      boolean pairs = texts.stream().allMatch(text -> text.matches("\\d{3,},[1-9]|0,[1-9]"));
      return pairs ? Delimiter.COMMA : Delimiter.BLANK;
    }
    ToLongFunction<Delimiter> fit =
        separator ->
            withoutFileColumn(rows(lines, separator)).stream()
                .filter(row -> TimeParser.isTime(row.cell(0)) && row.cells().size() > 1)
                .count();
    return Stream.of(Delimiter.values()).max(Comparator.comparingLong(fit)).orElseThrow();
  }

  private static List<TextRow> rows(List<Line> lines, Delimiter separator) {
    var rows = new ArrayList<TextRow>();
    int cells = 0;
    for (Line line : lines) {
      List<String> split = separator.split(line.text());
      cells += split.size();
      if (cells > MAX_CELLS) {
        throw new BadInputException("it has over " + MAX_CELLS + " cells");
      }
      rows.add(new TextRow(line.number(), List.copyOf(split)));
    }
    return separator == Delimiter.BLANK ? withEmptyFirstCells(rows, lines) : rows;
  }

  /** If a row with a leading tab is one cell short, its time is missing; the tab is no indent. */
  private static List<TextRow> withEmptyFirstCells(List<TextRow> rows, List<Line> lines) {
    int usual =
        rows.stream()
            .mapToInt(row -> row.cells().size())
            .sorted()
            .skip(rows.size() / 2)
            .findFirst()
            .orElse(0);
    var whole = new ArrayList<>(rows);
    for (int i = 0; i < rows.size(); i++) {
      List<String> cells = rows.get(i).cells();
      if (lines.get(i).text().startsWith("\t") && cells.size() == usual - 1) {
        whole.set(
            i,
            new TextRow(rows.get(i).line(), Stream.concat(Stream.of(""), cells.stream()).toList()));
      }
    }
    return whole;
  }

  /** Sonic Annotator can start with a column that names the audio file, on its first row only. */
  private static List<TextRow> withoutFileColumn(List<TextRow> rows) {
    if (rows.size() < 2 || !rows.stream().skip(1).allMatch(row -> row.cell(0).isEmpty())) {
      return rows;
    }
    return rows.stream()
        .map(row -> new TextRow(row.line(), row.cells().subList(1, row.cells().size())))
        .toList();
  }

  /** A line above the list is a title, unless it looks like a row that was mistyped. */
  private static void skipTitle(List<TextRow> lines, AnnotationBuilder found) {
    for (TextRow row : lines) {
      boolean timed =
          MALFORMED_TIME.matcher(row.cell(0)).matches() || row.cell(1).matches("\\d+[.,:]\\d+");
      if (timed || (row.cell(0).matches("|\\S+ \\d+") && TimeParser.isTime(row.cell(1)))) {
        throw new BadInputException(
                '"'
                    + row.cell(0)
                    + "\" is not a time such as 61.5 or 1:01.5, or is above the header")
            .in(row.place());
      }
      found.addContext(row.from(0));
      found.note(row.place() + " was taken for a title");
    }
  }
}
