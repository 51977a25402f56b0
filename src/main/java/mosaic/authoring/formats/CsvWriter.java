package mosaic.authoring.formats;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.regex.Pattern;
import mosaic.music.MetadataLayer;

/** Writes all of a song's events as one table, which is safe to open in a spreadsheet. */
final class CsvWriter {
  /** Where a spreadsheet could see a formula, including one that splits cells at semicolons. */
  private static final Pattern FORMULA = Pattern.compile("(^|;)(?='*[ \"]*[=+\\-@])");

  private static final Pattern GUARD = Pattern.compile("(^|;)'(?='*[ \"]*[=+\\-@])");

  private CsvWriter() {}

  static String write(Annotation annotation) {
    var text = new StringBuilder("start,end,kind,label\r\n");
    for (MetadataLayer layer : annotation.layers()) {
      String kind = layer.toString().replaceFirst("s$", "");
      for (Label label : LabelRows.of(annotation.content(), layer)) {
        // A spreadsheet would make a date of "3/4", unless it is marked as text.
        String cell = layer == MetadataLayer.METERS ? "'" + label.text() : guarded(label.text());
        String shown = cell.matches(".*[,;\"].*") ? quoted(label.text()) : cell;
        text.append(
                String.join(
                    ",",
                    LabelRows.seconds(label.start()),
                    LabelRows.seconds(label.end()),
                    kind,
                    shown))
            .append("\r\n");
      }
    }
    // Without a byte order mark, Excel reads UTF-8 in the system's code page.
    return US_ASCII.newEncoder().canEncode(text) ? text.toString() : "\uFEFF" + text;
  }

  static String quoted(String text) {
    return '"' + guarded(text).replace("\"", "\"\"") + '"';
  }

  /** The text with an apostrophe before whatever could be taken for a formula. */
  static String guarded(String text) {
    return FORMULA.matcher(text).replaceAll("$1'");
  }

  static String unguarded(String text) {
    return text.matches("'\\d+/\\d+") ? text.substring(1) : GUARD.matcher(text).replaceAll("$1");
  }
}
