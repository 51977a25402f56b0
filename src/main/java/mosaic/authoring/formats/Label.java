package mosaic.authoring.formats;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import mosaic.io.BadInputException;

/**
 * One row of a file: a moment or a stretch, and what is written on it.
 *
 * @param end NaN if the file gives none
 * @param place where it is in the file, such as "line 12"
 */
record Label(double start, double end, String text, String place) {
  static final double OPEN = Double.NaN;

  /** Gaps and lengths below this are rounding errors. */
  static final double TOLERANCE_SECONDS = 0.005;

  boolean hasLength() {
    return end - start > TOLERANCE_SECONDS;
  }

  /** Whether it only says where the song ends, as the last row of many lists does. */
  boolean isEndMark() {
    return !hasLength() && text.equalsIgnoreCase("end");
  }

  /** The text, read by a parser that refuses with {@link IllegalArgumentException}. */
  <T> T parsed(Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw fault(String.valueOf(e.getMessage()));
    }
  }

  BadInputException fault(String reason) {
    return BadInputException.at(place, reason);
  }

  /** The typical interval between label starts; infinite for fewer than two labels. */
  static double usualGap(List<Label> labels) {
    double[] starts = labels.stream().mapToDouble(Label::start).sorted().distinct().toArray();
    double[] gaps =
        IntStream.range(1, starts.length)
            .mapToDouble(i -> starts[i] - starts[i - 1])
            .sorted()
            .toArray();
    return gaps.length == 0 ? Double.POSITIVE_INFINITY : gaps[(gaps.length - 1) / 2];
  }
}
