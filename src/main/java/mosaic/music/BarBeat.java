package mosaic.music;

/**
 * A place as musicians name it. Bar 1 starts at the first downbeat, so a pickup is in bar 0.
 *
 * @param beat 1 on the downbeat; may be fractional
 */
public record BarBeat(int bar, double beat) {
  public BarBeat {
    beat = MasterBeat.tidy(beat);
  }

  public static BarBeat ofBar(int bar) {
    return new BarBeat(bar, 1);
  }
}
