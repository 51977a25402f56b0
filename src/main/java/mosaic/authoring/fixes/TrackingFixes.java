package mosaic.authoring.fixes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import mosaic.analysis.Evidence;
import mosaic.analysis.rhythm.Onset;
import mosaic.analysis.signal.Series;
import mosaic.music.Beat;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.TempoMap;
import mosaic.music.Timed;

/** Corrections of the grid that use the audio: tapping along, and tracking the beats again. */
public final class TrackingFixes {
  private static final int FEWEST_TAPS = 4;

  /** Taps are first all moved by their usual lag, of at most this share of a beat. */
  private static final double LAG_SHARE = 0.22;

  /** Each tap then snaps to an onset within this fraction of a beat, less than a sixteenth note. */
  private static final double SNAP_SHARE = 0.14;

  /** Tapping gets no less accurate at slower tempos, so the snap range stops growing here (s). */
  private static final double LONGEST_REACH_BEAT = 0.6;

  /** The number of beats before the cursor whose tempo is continued. */
  private static final int LEADING_BEATS = 8;

  private TrackingFixes() {}

  /** Replaces the beats from the first tap to the last. A beat that was left out is filled in. */
  public static Fix tap(List<Double> taps, Supplier<Evidence> evidence) {
    return new Fix(
        "tap",
        song -> {
          double[] times = taps.stream().mapToDouble(time -> time).sorted().distinct().toArray();
          if (times.length < FEWEST_TAPS) {
            throw new IllegalArgumentException("tap at least " + FEWEST_TAPS + " beats");
          }
          double period =
              Series.median(
                  IntStream.range(1, times.length)
                      .mapToDouble(i -> times[i] - times[i - 1])
                      .toArray());
          if (period < 60 / TempoMap.FASTEST || period > 60 / TempoMap.SLOWEST) {
            throw new IllegalArgumentException("tap at 20 to 400 BPM");
          }
          List<Beat> beats =
              filled(
                  snapped(times, Math.min(period, LONGEST_REACH_BEAT), evidence.get().onsets()),
                  period);
          double first = beats.get(0).time();
          var span = new Span(first - period / 2, beats.get(beats.size() - 1).time() + period / 2);
          int place = song.grid().beats().get(Timed.nearest(song.grid().beats(), first)).place();
          return new GridRegion(song, span)
              .replacedBy(BarNumbering.around(beats, 0, Math.max(1, place), song));
        });
  }

  /** Runs the tracker again, holding the beat at the cursor and all that a curator has pinned. */
  public static Fix retrack(FixScope scope, Supplier<Evidence> evidence) {
    return new Fix(
        "re-track",
        song -> {
          var region = GridRegion.of(song, scope);
          Beat anchor = region.beats().get(Timed.nearest(region.beats(), scope.at()));
          var held = new TreeMap<Double, Beat>(Map.of(anchor.time(), anchor));
          region.beats().stream().filter(Beat::pinned).forEach(beat -> held.put(beat.time(), beat));
          region.next().ifPresent(beat -> held.put(beat.time(), beat));
          double start = region.beats().get(0).time();
          var span =
              new Span(
                  start == anchor.time() ? start : start - GridRegion.CLOSEST_SECONDS,
                  Math.max(start, region.end()));
          double[] times = held.keySet().stream().mapToDouble(time -> time).toArray();
          List<Beat> found =
              evidence.get().track(span, times, tempoFor(song, region, anchor)).stream()
                  .map(beat -> held.getOrDefault(beat.time(), beat))
                  .toList();
          return region.replacedBy(counted(found, anchor, song));
        });
  }

  /** The beat period between adjacent pinned beats, or else of the beats before the cursor. */
  private static OptionalDouble tempoFor(SongMetadata song, GridRegion region, Beat anchor) {
    List<Beat> beats = region.beats();
    double[] lengths =
        IntStream.range(1, beats.size())
            .filter(i -> beats.get(i - 1).pinned() && beats.get(i).pinned())
            .mapToDouble(i -> beats.get(i).time() - beats.get(i - 1).time())
            .toArray();
    if (lengths.length == 0) {
      List<Beat> all = song.grid().beats();
      int cursor = Timed.nearest(all, anchor.time());
      lengths =
          IntStream.range(Math.max(0, cursor - LEADING_BEATS), cursor)
              .mapToDouble(i -> all.get(i + 1).time() - all.get(i).time())
              .toArray();
    }
    return lengths.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(Series.median(lengths));
  }

  /** Numbers the beats from the cursor, and restarts at each pinned downbeat after it. */
  private static List<Beat> counted(List<Beat> found, Beat anchor, SongMetadata song) {
    int cursor = Timed.nearest(found, anchor.time());
    var beats =
        new ArrayList<>(BarNumbering.around(found, cursor, Math.max(1, anchor.place()), song));
    for (int i = cursor + 1; i < found.size(); i++) {
      if (found.get(i).pinned() && found.get(i).startsBar() && !beats.get(i).startsBar()) {
        List<Beat> rest = beats.subList(i, beats.size());
        Collections.copy(rest, BarNumbering.around(rest, 0, 1, song));
      }
    }
    return beats;
  }

  private static double[] snapped(double[] taps, double period, List<Onset> onsets) {
    double[] lags =
        Arrays.stream(taps)
            .flatMap(tap -> offsetToOnset(tap, LAG_SHARE * period, onsets).stream())
            .toArray();
    double lag = 2 * lags.length > taps.length ? Series.median(lags) : 0;
    return Arrays.stream(taps)
        .map(tap -> tap + lag + offsetToOnset(tap + lag, SNAP_SHARE * period, onsets).orElse(0))
        .toArray();
  }

  /** The offset to the strongest onset within reach, with strengths weighted by distance. */
  private static OptionalDouble offsetToOnset(double tap, double reach, List<Onset> onsets) {
    return onsets
        .subList(Timed.indexAt(onsets, tap - reach) + 1, Timed.indexAt(onsets, tap + reach) + 1)
        .stream()
        .max(
            Comparator.comparingDouble(
                onset -> onset.strength() * Series.bell((onset.time() - tap) / reach)))
        .stream()
        .mapToDouble(onset -> onset.time() - tap)
        .findAny();
  }

  /** Makes a beat of each tap, drops double taps, and fills in missed ones evenly. */
  private static List<Beat> filled(double[] taps, double period) {
    var beats = new ArrayList<>(List.of(new Beat(taps[0], Beat.UNCOUNTED).pin()));
    for (double tap : taps) {
      double last = beats.get(beats.size() - 1).time();
      long count = Math.round((tap - last) / period);
      for (int i = 1; i <= count; i++) {
        var beat = new Beat(last + (tap - last) * i / count, Beat.UNCOUNTED);
        beats.add(i == count ? beat.pin() : beat);
      }
    }
    return beats;
  }
}
