package mosaic.recipe;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mosaic.io.BadInputException;
import mosaic.music.BarBeat;
import mosaic.music.MasterBeat;

/** Some bars of a remix, from the first to the last of them. */
public record BarRange(int first, int last) {
  private static final Pattern TEXT =
      Pattern.compile("\\s*(\\d{1,6})\\s*(?:[-–]\\s*(\\d{1,6})\\s*)?");

  public BarRange {
    if (first < 1 || last < first) {
      throw new IllegalArgumentException(
          "bars count from 1, and the last cannot come before the first");
    }
  }

  /** Reads "9-16", or "9" for one bar. */
  public static BarRange parse(String text) {
    Matcher bars = TEXT.matcher(text);
    if (!bars.matches()) {
      throw new IllegalArgumentException('"' + text + "\" is not a range of bars such as 9-16");
    }
    return new BarRange(
        Integer.parseInt(bars.group(1)),
        Integer.parseInt(requireNonNullElse(bars.group(2), bars.group(1))));
  }

  public int count() {
    return last - first + 1;
  }

  /** Where the range starts in a recipe, which must last that long. */
  public MasterBeat startIn(Recipe recipe) {
    MasterBeat start = recipe.master().meter().beatAt(BarBeat.ofBar(first));
    if (!start.isBefore(recipe.soundEnd())) {
      throw new BadInputException("the remix is over before bar " + first);
    }
    return start;
  }

  /** Where the range ends in a recipe, or else where the recipe's sound does. */
  public MasterBeat endIn(Recipe recipe) {
    MasterBeat end = recipe.master().meter().beatAt(BarBeat.ofBar(last + 1));
    return end.isBefore(recipe.soundEnd()) ? end : recipe.soundEnd();
  }

  @Override
  public String toString() {
    return first + "-" + last;
  }
}
