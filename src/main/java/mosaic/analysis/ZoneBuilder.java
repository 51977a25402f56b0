package mosaic.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import mosaic.analysis.harmony.KeyFinder.KeyChange;
import mosaic.music.Key;
import mosaic.music.Meter;
import mosaic.music.Section;
import mosaic.music.Zone;

/** Merges the changes of key and of meter into one list of zones. */
final class ZoneBuilder {
  private static final int NEAR_BARS = 2;

  private ZoneBuilder() {}

  /**
   * A zone from the start of the file, and another at each bar where the key or the meter changes.
   *
   * @param meters the meter of each bar
   * @param keys none for music without a key
   */
  static List<Zone> of(double[] barStarts, List<Meter> meters, List<KeyChange> keys) {
    var zones = new ArrayList<Zone>();
    Key key = null;
    double confidence = 0;
    int nextKey = 0;
    for (int bar = 0; bar < meters.size(); bar++) {
      boolean keyChanges = nextKey < keys.size() && keys.get(nextKey).bar() == bar;
      if (keyChanges) {
        key = keys.get(nextKey).key();
        confidence = keys.get(nextKey++).confidence();
      }
      if (bar == 0 || keyChanges || !meters.get(bar).equals(meters.get(bar - 1))) {
        zones.add(new Zone(bar == 0 ? 0 : barStarts[bar], key, meters.get(bar), confidence));
      }
    }
    return zones;
  }

  /**
   * Moves each key change onto a section that starts next to it. The chords that lead into a new
   * key already belong to it, but a block that is cut from a section should have one key.
   */
  static List<KeyChange> onSections(
      List<KeyChange> keys, double[] barStarts, List<Section> sections) {
    var moved = new ArrayList<KeyChange>();
    for (KeyChange change : keys) {
      int earliest = moved.isEmpty() ? 0 : moved.get(moved.size() - 1).bar() + 1;
      int bar =
          sections.stream()
              .map(section -> Arrays.binarySearch(barStarts, section.time()))
              .filter(start -> start >= earliest && Math.abs(start - change.bar()) <= NEAR_BARS)
              .min(Comparator.comparingInt(start -> Math.abs(start - change.bar())))
              .orElse(Math.max(earliest, change.bar()));
      moved.add(new KeyChange(bar, change.key(), change.confidence()));
    }
    return moved;
  }
}
