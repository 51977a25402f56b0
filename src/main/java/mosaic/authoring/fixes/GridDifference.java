package mosaic.authoring.fixes;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.MetadataJson;
import mosaic.music.SongMetadata;
import mosaic.music.Span;

/** Where two grids differ. */
final class GridDifference {
  /** Grids with different tempos or meters coincide by chance for fewer beats than this. */
  private static final int CHANCE_BEATS = 4;

  private GridDifference() {}

  static boolean soundAlike(Beat one, Beat other) {
    return one.time() == other.time() && one.place() == other.place();
  }

  /** The time ranges in which one grid has beats without a match in the other. */
  static List<Span> spans(BeatGrid one, BeatGrid other, BiPredicate<Beat, Beat> alike) {
    var byTime = new TreeMap<Double, List<Beat>>();
    Stream.concat(one.beats().stream(), other.beats().stream())
        .forEach(beat -> byTime.computeIfAbsent(beat.time(), time -> new ArrayList<>()).add(beat));
    var spans = new ArrayList<Span>();
    int agreeing = CHANCE_BEATS;
    for (var entry : byTime.entrySet()) {
      List<Beat> pair = entry.getValue();
      if (pair.size() == 2 && alike.test(pair.get(0), pair.get(1))) {
        agreeing++;
      } else {
        double start =
            agreeing < CHANCE_BEATS ? spans.remove(spans.size() - 1).start() : entry.getKey();
        spans.add(
            new Span(
                start,
                Objects.requireNonNullElse(
                    byTime.higherKey(entry.getKey()), MetadataJson.MAX_SECONDS)));
        agreeing = 0;
      }
    }
    return spans;
  }

  static List<Beat> within(SongMetadata song, Span span) {
    return new GridRegion(song, span).beats();
  }

  /** A short description of the grid in a time range. */
  static String describe(SongMetadata song, Span span) {
    List<Beat> beats = within(song, span);
    if (beats.isEmpty()) {
      return "no beat";
    }
    Beat first = beats.get(0);
    String start = String.format(Locale.ROOT, "beat %d at %.3f s", first.place(), first.time());
    double seconds = beats.get(beats.size() - 1).time() - first.time();
    return beats.size() < 3
        ? start
        : String.format(Locale.ROOT, "%.1f BPM from %s", 60 * (beats.size() - 1) / seconds, start);
  }
}
