package mosaic.authoring.fixes;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import mosaic.music.Beat;
import mosaic.music.SongMetadata;

/** Gives beats their places in the bar. */
final class BarNumbering {
  private BarNumbering() {}

  /** Counts whole bars of the song's meters, both ways from one beat whose place is given. */
  static List<Beat> around(List<Beat> beats, int anchor, int place, SongMetadata song) {
    var counted = new ArrayList<>(beats);
    for (int i = anchor, next = place; i < beats.size(); i++) {
      counted.set(i, beats.get(i).counted(next));
      next = next >= perBar(beats.get(i), song) ? 1 : next + 1;
    }
    for (int i = anchor - 1, later = place; i >= 0; i--) {
      later = later <= 1 ? perBar(beats.get(i), song) : later - 1;
      counted.set(i, beats.get(i).counted(later));
    }
    return counted;
  }

  /** Keeps the downbeats and renumbers the other beats. A pickup is counted back from bar 1. */
  static List<Beat> renumbered(List<Beat> beats, SongMetadata song) {
    int first =
        IntStream.range(0, beats.size())
            .filter(i -> beats.get(i).startsBar())
            .findFirst()
            .orElse(0);
    var counted = new ArrayList<>(around(beats.subList(0, first + 1), first, 1, song));
    for (Beat beat : beats.subList(first + 1, beats.size())) {
      int last = counted.get(counted.size() - 1).place();
      counted.add(beat.counted(beat.startsBar() || last == Beat.LAST_PLACE ? 1 : last + 1));
    }
    return counted;
  }

  private static int perBar(Beat beat, SongMetadata song) {
    return song.zoneAt(beat.time() + GridRegion.CLOSEST_SECONDS).meter().beatsPerBar();
  }
}
