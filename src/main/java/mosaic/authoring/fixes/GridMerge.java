package mosaic.authoring.fixes;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.SongMetadata;
import mosaic.music.Span;

/** A three-way merge of two corrected beat grids, range by range. */
final class GridMerge {
  private GridMerge() {}

  /** Takes both sides' changes. Where they conflict, {@code winner} decides. */
  static BeatGrid of(SongMetadata base, SongMetadata winner, SongMetadata loser) {
    List<Span> changed =
        Stream.of(winner, loser)
            .flatMap(side -> GridDifference.spans(base.grid(), side.grid(), Beat::equals).stream())
            .toList();
    var beats = new TreeMap<Double, Beat>();
    base.grid().beats().forEach(beat -> beats.put(beat.time(), beat));
    for (Span span : Span.joined(changed, 0)) {
      beats.subMap(span.start(), span.end()).clear();
      merged(
              GridDifference.within(base, span),
              GridDifference.within(winner, span),
              GridDifference.within(loser, span))
          .forEach(beat -> beats.put(beat.time(), beat));
    }
    // Each may have deleted the beats that the other kept.
    return beats.size() < 2 ? winner.grid() : new BeatGrid(List.copyOf(beats.values()));
  }

  private static List<Beat> merged(List<Beat> base, List<Beat> winner, List<Beat> loser) {
    if (winner.size() != base.size() || loser.size() != base.size()) {
      boolean untouched = places(winner).equals(places(base)) && times(winner).equals(times(base));
      return untouched ? loser : winner;
    }
    // Both sides have the same beats, so times and bar positions can be merged separately.
    List<Integer> places = places(winner).equals(places(base)) ? places(loser) : places(winner);
    var beats = new ArrayList<Beat>();
    for (int i = 0; i < base.size(); i++) {
      Beat first = winner.get(i);
      Beat second = loser.get(i);
      double time = first.time() == base.get(i).time() ? second.time() : first.time();
      beats.add(
          new Beat(
              time,
              places.get(i),
              Math.max(first.confidence(), second.confidence()),
              first.pinned() || second.pinned(),
              first.extras()));
    }
    return beats;
  }

  private static List<Integer> places(List<Beat> beats) {
    return beats.stream().map(Beat::place).toList();
  }

  private static List<Double> times(List<Beat> beats) {
    return beats.stream().map(Beat::time).toList();
  }
}
