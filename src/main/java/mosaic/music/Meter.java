package mosaic.music;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A time signature. Compound meters are counted as they are felt: 6/8 has two beats. */
public record Meter(int count, int unit) {
  public static final Meter FOUR_FOUR = new Meter(4, 4);

  private static final int LONGEST_BAR = 32;
  private static final Pattern SIGNATURE = Pattern.compile("(\\d{1,2}) ?/ ?(\\d{1,2})");

  public Meter {
    if (count < 1 || count > LONGEST_BAR || unit > LONGEST_BAR || Integer.bitCount(unit) != 1) {
      throw notAMeter(count + "/" + unit);
    }
  }

  public static Meter parse(String text) {
    Matcher parts = SIGNATURE.matcher(text);
    if (!parts.matches()) {
      throw notAMeter(text);
    }
    return new Meter(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  public int beatsPerBar() {
    boolean compound = unit >= 8 && count > 3 && count % 3 == 0;
    return compound ? count / 3 : count;
  }

  /** The length of a counted beat: 1 in 4/4, 2 in 2/2, and 1.5 in 6/8. */
  public double quarterNotesPerBeat() {
    return 4.0 * count / unit / beatsPerBar();
  }

  /** Where a bar and beat are on a time line that keeps this meter throughout. */
  public MasterBeat beatAt(BarBeat place) {
    return new MasterBeat((place.bar() - 1.0) * beatsPerBar() + place.beat() - 1);
  }

  public BarBeat placeOf(MasterBeat beat) {
    int barsBefore = (int) Math.floor(beat.value() / beatsPerBar());
    return new BarBeat(barsBefore + 1, beat.value() - (double) barsBefore * beatsPerBar() + 1);
  }

  @Override
  public String toString() {
    return count + "/" + unit;
  }

  private static IllegalArgumentException notAMeter(String text) {
    return new IllegalArgumentException("\"" + text + "\" is not a meter such as 4/4, 3/4 or 6/8");
  }
}
