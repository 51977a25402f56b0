package mosaic.authoring.formats;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mosaic.io.BadInputException;
import mosaic.music.MetadataLayer;

/** Lists of times and labels: .lab files, beat lists, Audacity's labels and all kinds of CSV. */
final class LabelListFormat {
  private static final Pattern BAR_LINES = Pattern.compile("\\| [A-GN][^|]* \\| ");

  /** A line of a raw SALAMI file has a large-scale label, a function and a small-scale label. */
  private static final String SMALL_PART = "[a-z]{1,2}'*";

  private static final String LARGE_PART = "[A-Z]{1,2}'*";
  private static final String FUNCTION = "[A-Z][a-z][^()]*";

  private LabelListFormat() {}

  static Annotation read(String text, AnnotationBuilder found) {
    TextTable table = TextTable.of(text, found);
    if (table.rows().stream().anyMatch(row -> BAR_LINES.matcher(row.from(1)).find())) {
      throw new BadInputException(
          "it is a chord chart with bar lines, as in the McGill Billboard set, which is not"
              + " supported; use a list with a time for each chord, such as that set's full.lab");
    }
    ColumnRoles columns =
        found.hints().kind() == MetadataLayer.SINGING
            ? ColumnRoles.ofRegions(table)
            : ColumnRoles.of(table);
    OptionalDouble stated = TimeScale.stated(table, columns.start(), found);
    Map<MetadataLayer, List<TextRow>> rows = byLayer(table, columns, stated, found);
    MetadataLayer densest = Collections.min(rows.keySet());
    List<Label> unscaled = labelsOf(requireNonNull(rows.get(densest)), columns, 1, 1, found);
    double scale = stated.orElseGet(() -> TimeScale.guessed(densest, unscaled, found));
    double endScale =
        TimeScale.stated(table, columns.end() >= 0 ? columns.end() : columns.duration(), found)
            .orElse(scale);
    rows.forEach((layer, its) -> found.add(layer, labelsOf(its, columns, scale, endScale, found)));
    return found.as(table.separator() == Delimiter.BLANK ? "a list of labels" : "CSV");
  }

  /** A row to a line, with tabs: a .lab file, which is also what Audacity imports. */
  static String withEnds(List<Label> labels) {
    return lines(
        labels, label -> "\t" + LabelRows.seconds(label.end()) + "\t" + quoted(label.text()));
  }

  static String withoutEnds(List<Label> labels) {
    return lines(labels, label -> label.text().isEmpty() ? "" : "\t" + label.text());
  }

  private static String lines(List<Label> labels, Function<Label, String> rest) {
    return labels.stream()
        .map(label -> LabelRows.seconds(label.start()) + rest.apply(label) + "\n")
        .collect(Collectors.joining());
  }

  private static String quoted(String text) {
    return text.startsWith("\"") ? CsvWriter.quoted(text) : CsvWriter.guarded(text);
  }

  private static MetadataLayer kindIn(TextRow row, ColumnRoles columns) {
    String word = row.cell(columns.kind());
    if (word.equalsIgnoreCase("singing")) {
      return MetadataLayer.SINGING;
    }
    return word.matches("(?i)meters?")
        ? MetadataLayer.METERS
        : LayerDetector.namedBy(word)
            .orElseThrow(
                () ->
                    new BadInputException(
                            '"' + word + "\" is not beat, chord, section, key, meter or singing")
                        .in(row.place()));
  }

  private static Optional<MetadataLayer> namedByHeader(
      TextTable table, ColumnRoles columns, AnnotationBuilder found) {
    boolean named =
        found.hints().kind() == null && !table.header().isEmpty() && columns.label() >= 0;
    return named ? LayerDetector.namedBy(table.header().get(columns.label())) : Optional.empty();
  }

  private static Map<MetadataLayer, List<TextRow>> byLayer(
      TextTable table, ColumnRoles columns, OptionalDouble stated, AnnotationBuilder found) {
    if (columns.kind() >= 0) {
      return table.rows().stream()
          .collect(
              Collectors.groupingBy(
                  row -> kindIn(row, columns), TreeMap::new, Collectors.toList()));
    }
    List<Label> labels = labelsOf(table.rows(), columns, stated.orElse(1), stated.orElse(1), found);
    MetadataLayer kind =
        namedByHeader(table, columns, found)
            .orElseGet(() -> found.kindOf(labels, stated.isPresent()));
    return Map.of(kind, table.rows());
  }

  private static List<Label> labelsOf(
      List<TextRow> rows,
      ColumnRoles columns,
      double scale,
      double endScale,
      AnnotationBuilder found) {
    List<Label> labels = rows.stream().map(row -> columns.labelOf(row, scale, endScale)).toList();
    return columns.kind() >= 0 ? labels : largestLevel(labels, found);
  }

  /**
   * Keeps the large-scale labels and functions of a multi-level list. Other lists are unchanged.
   */
  private static List<Label> largestLevel(List<Label> labels, AnnotationBuilder found) {
    Predicate<Label> layered =
        label -> word(label, SMALL_PART).isPresent() && word(label, LARGE_PART).isPresent();
    if (labels.stream().noneMatch(layered) || labels.stream().anyMatch(Label::hasLength)) {
      return labels;
    }
    found.note("of its several levels, the small parts and the instruments were left out");
    return labels.stream()
        .flatMap(
            label ->
                word(label, FUNCTION).or(() -> word(label, LARGE_PART)).stream()
                    .map(text -> new Label(label.start(), label.end(), text, label.place())))
        .toList();
  }

  private static Optional<String> word(Label label, String pattern) {
    return Stream.of(label.text().split(", ?")).filter(word -> word.matches(pattern)).findFirst();
  }
}
