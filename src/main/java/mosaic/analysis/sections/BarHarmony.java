package mosaic.analysis.sections;

import java.util.List;
import java.util.stream.IntStream;
import mosaic.music.ChordChange;
import mosaic.music.Key;
import mosaic.music.PitchClass;
import mosaic.music.Timed;
import mosaic.music.Zone;

/**
 * A bar, with what its harmony says about the song's form.
 *
 * @param start in seconds, as is {@code end}
 * @param lift the semitones by which the song has moved up from its first key, as for a last chorus
 * @param cadence the share of the bar spent on the tonic or the dominant, where segments end
 */
public record BarHarmony(double start, double end, int lift, double cadence) {
  /** A move to a remoter key brings new music, and is no lift. */
  private static final int WIDEST_LIFT = 2;

  private static final int DOMINANT = 7;
  private static final int PROBES = 4;

  /**
   * The bars of a song.
   *
   * @param edges the start of each bar, and the end of the last, in seconds
   */
  public static List<BarHarmony> between(
      double[] edges, List<Zone> zones, List<ChordChange> chords) {
    return IntStream.range(1, edges.length)
        .mapToObj(i -> of(edges[i - 1], edges[i], zones, chords))
        .toList();
  }

  private static BarHarmony of(
      double start, double end, List<Zone> zones, List<ChordChange> chords) {
    Key home = zones.get(0).key();
    Key key = zones.get(Timed.indexAt(zones, start)).key();
    if (home == null || key == null) {
      return new BarHarmony(start, end, 0, 0);
    }
    double cadence = 0;
    for (int probe = 0; probe < PROBES; probe++) {
      double time = start + (probe + 0.5) / PROBES * (end - start);
      PitchClass root = chords.get(Timed.indexAt(chords, time)).chord().root();
      if (key.tonic().equals(root) || key.tonic().plus(DOMINANT).equals(root)) {
        cadence += 1.0 / PROBES;
      }
    }
    int step = home.shiftInto(key);
    return new BarHarmony(start, end, Math.abs(step) <= WIDEST_LIFT ? step : 0, cadence);
  }
}
