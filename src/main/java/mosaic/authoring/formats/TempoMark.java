package mosaic.authoring.formats;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import mosaic.io.BadInputException;
import mosaic.music.Beat;
import mosaic.music.MetadataJson;
import mosaic.music.Meter;
import org.jspecify.annotations.Nullable;

/**
 * A beat, from which a DJ program's grid runs steadily up to the next mark.
 *
 * @param meter null if the program has none, and counts in fours
 * @param place in its bar, or {@link Beat#UNCOUNTED} if the program knows no bars
 */
record TempoMark(double start, double period, @Nullable Meter meter, int place) {
  private static final double FASTEST_BPM = 1000;

  static TempoMark of(double start, double bpm, int place) {
    if (!(bpm >= 1
        && bpm <= FASTEST_BPM
        && start >= MetadataJson.EARLIEST_SECONDS
        && start <= MetadataJson.MAX_SECONDS)) {
      throw new BadInputException(bpm + " BPM at " + start + " s is not a tempo");
    }
    return new TempoMark(start, 60 / bpm, null, place);
  }

  /** Sorts marks, and moves the first to the song's first beat, for a grid that runs both ways. */
  static List<TempoMark> fromTheStart(List<TempoMark> marks) {
    var sorted = new ArrayList<>(marks);
    sorted.sort(Comparator.comparingDouble(TempoMark::start));
    if (!sorted.isEmpty()) {
      TempoMark first = sorted.get(0);
      int steps = (int) -Math.floor(first.start / first.period);
      if (steps < 0 || sorted.size() == 1) {
        double start = first.start + steps * first.period;
        sorted.set(0, new TempoMark(start, first.period, first.meter, first.placeAfter(steps)));
      }
    }
    return sorted;
  }

  TempoMark in(Meter newMeter) {
    return new TempoMark(start, period, newMeter, place);
  }

  int placeAfter(int beats) {
    return place == Beat.UNCOUNTED && meter == null
        ? Beat.UNCOUNTED
        : Math.floorMod(place - 1L + beats, (meter == null ? Meter.FOUR_FOUR : meter).count()) + 1;
  }
}
