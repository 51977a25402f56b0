package mosaic.authoring.formats;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mosaic.io.BadInputException;
import mosaic.music.MetadataLayer;

/** Lists of times and labels: .lab files, beat lists, Audacity's labels and all kinds of CSV. */
final class LabelListFormat {
  /** Beats or chords that are usually this far apart are timed in milliseconds. */
  static final double LEAST_MILLISECONDS = 150;

  private static final double LEAST_MILLISECONDS_OF_A_PART = 1500;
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
    var byLayer = new EnumMap<MetadataLayer, List<Label>>(MetadataLayer.class);
    if (columns.kind() >= 0) {
      for (TextRow row : table.rows()) {
        Label label = columns.labelOf(row);
        byLayer.computeIfAbsent(kindIn(row, columns), layer -> new ArrayList<>()).add(label);
      }
    } else {
      List<Label> labels =
          largestLevel(table.rows().stream().map(columns::labelOf).toList(), found);
      byLayer.put(kindOf(table, columns, labels, found), labels);
    }
    double scale = isInMilliseconds(table, columns, byLayer, found) ? 1e-3 : 1;
    byLayer.forEach(
        (layer, labels) -> found.add(layer, labels.stream().map(l -> l.scaled(scale)).toList()));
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

  private static MetadataLayer kindOf(
      TextTable table, ColumnRoles columns, List<Label> labels, AnnotationBuilder found) {
    boolean named =
        found.hints().kind() == null && !table.header().isEmpty() && columns.label() >= 0;
    return (named
            ? LayerDetector.namedBy(table.header().get(columns.label()))
            : Optional.<MetadataLayer>empty())
        .orElseGet(() -> found.kindOf(labels));
  }

  private static boolean isInMilliseconds(
      TextTable table,
      ColumnRoles columns,
      Map<MetadataLayer, List<Label>> byLayer,
      AnnotationBuilder found) {
    String name = table.header().isEmpty() ? "" : table.header().get(columns.start());
    if (found.hints().unit() != null) {
      return found.hints().unit() == ImportHints.Unit.MILLISECONDS;
    } else if (name.matches("(.* )?(s|secs?|seconds|ms|milliseconds)")) {
      return name.matches(".* (ms|milliseconds)");
    }
    MetadataLayer densest = Collections.min(byLayer.keySet());
    List<Label> labels = requireNonNull(byLayer.get(densest));
    double gap =
        labels.size() > 1 ? Label.usualGap(labels) : labels.get(0).end() - labels.get(0).start();
    String first = table.rows().get(0).cell(columns.start());
    boolean brief =
        densest == MetadataLayer.BEATS
            || (densest == MetadataLayer.CHORDS && first.matches("\\d+"));
    double least = brief ? LEAST_MILLISECONDS : LEAST_MILLISECONDS_OF_A_PART;
    boolean milliseconds = !first.contains(":") && gap >= least && Double.isFinite(gap);
    if (milliseconds) {
      found.note("its times were taken for milliseconds");
    }
    return milliseconds;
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
