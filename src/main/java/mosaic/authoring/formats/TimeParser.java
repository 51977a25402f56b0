package mosaic.authoring.formats;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Times as they are typed and saved: "61.5", "61,5", "6.15e1", "1:01.5" or "0:01:01,5". */
final class TimeParser {
  private static final Pattern TIME =
      Pattern.compile(
          "([-+−]?)(?:(?:(\\d{1,2}):)?(\\d{1,4}):(?=[0-5]\\d(?!\\d)))?"
              + "((?:\\d{1,15}(?:[.,]\\d{0,30})?|\\.\\d{1,30})(?:[eE][-+]?\\d{1,2})?)(ms|s|sec)?");

  private TimeParser() {}

  static boolean isTime(String text) {
    return TIME.matcher(narrow(text)).matches();
  }

  /** The unit that is written after a time, as in "500ms"; empty if there is none. */
  static String unitOf(String text) {
    Matcher parts = TIME.matcher(narrow(text));
    return parts.matches() && parts.group(5) != null ? parts.group(5) : "";
  }

  /** The time as a number, or NaN if the text is none. */
  static double parse(String text) {
    Matcher parts = TIME.matcher(narrow(text));
    if (!parts.matches()) {
      return Double.NaN;
    }
    double time =
        3600 * number(parts.group(2)) + 60 * number(parts.group(3)) + number(parts.group(4));
    return parts.group(1).equals("-") || parts.group(1).equals("−") ? -time : time;
  }

  private static double number(@Nullable String digits) {
    return digits == null ? 0 : Double.parseDouble(digits.replace(',', '.'));
  }

  /** Converts full-width digits, as Japanese keyboards type them, to ASCII. */
  private static String narrow(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC);
  }
}
