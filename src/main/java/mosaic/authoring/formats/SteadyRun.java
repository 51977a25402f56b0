package mosaic.authoring.formats;

import java.util.ArrayList;
import java.util.List;
import mosaic.music.Beat;
import mosaic.music.Meter;
import mosaic.music.SongMetadata;

/**
 * A beat from which a DJ program's grid runs steadily up to the next mark. It has the precision
 * that rekordbox stores: milliseconds, and hundredths of a BPM.
 *
 * @param place in the bar; 1 is the downbeat
 */
record SteadyRun(double start, double bpm, Meter meter, int place) {
  /** How far a beat may lie from the run's grid. Rounding a start takes up to 0.5 ms of it. */
  private static final double TOLERANCE_SECONDS = 0.0009;

  private static final double SLOWEST_BPM = 1;
  private static final double FASTEST_BPM = 999;

  /**
   * Marks that give every beat from 0 s on: one for a steady song, and many for one that drifts.
   */
  static List<SteadyRun> allOf(SongMetadata song) {
    List<Beat> beats = song.grid().beats().stream().filter(beat -> beat.time() >= 0).toList();
    var runs = new ArrayList<SteadyRun>();
    int place = 1;
    for (int first = 0; first + 1 < beats.size(); ) {
      Beat beat = beats.get(first);
      double start = Math.rint(beat.time() * 1000) / 1000;
      Meter meter = meterAt(song, beats, first);
      place = beat.place() == Beat.UNCOUNTED ? place : beat.place();
      var run = new SteadyRun(start, bpmFor(beats.get(first + 1).time() - start), meter, place);
      // The run is fitted up to the next mark's own beat, so that the grid has no gap there.
      int next = first + 1;
      var fit = new Fit(start);
      for (int i = first + 1; i < beats.size() && fit.admits(beats.get(i), i - first); i++) {
        run = new SteadyRun(start, fit.bpm(), meter, place);
        next = i;
        if (!run.counts(beats.get(i), i - first) || !meter.equals(meterAt(song, beats, i))) {
          break;
        }
      }
      runs.add(run);
      Beat last = beats.get(next);
      if (next + 1 == beats.size() && !run.counts(last, next - first)) {
        runs.add(new SteadyRun(Math.rint(last.time() * 1000) / 1000, run.bpm, meter, last.place()));
      }
      place = run.placeAfter(next - first);
      first = next;
    }
    return runs;
  }

  /** The tempos, in hundredths, that keep all of a run's beats so far within the tolerance. */
  private static final class Fit {
    private final double start;
    private double slowest = SLOWEST_BPM;
    private double fastest = FASTEST_BPM;
    private double mean;

    Fit(double start) {
      this.start = start;
    }

    boolean admits(Beat beat, int count) {
      double seconds = beat.time() - start;
      if (seconds <= TOLERANCE_SECONDS) {
        return false;
      }
      mean = bpmFor(seconds / count);
      slowest = Math.max(slowest, Math.ceil(6000.0 * count / (seconds + TOLERANCE_SECONDS)) / 100);
      fastest = Math.min(fastest, Math.floor(6000.0 * count / (seconds - TOLERANCE_SECONDS)) / 100);
      return slowest <= fastest;
    }

    double bpm() {
      return Math.max(slowest, Math.min(fastest, mean));
    }
  }

  private boolean counts(Beat beat, int beatsLater) {
    return beat.place() == Beat.UNCOUNTED || beat.place() == placeAfter(beatsLater);
  }

  private int placeAfter(int beats) {
    return (place - 1 + beats) % meter.count() + 1;
  }

  /** A DJ program counts every beat of the signature, so the two beats of 6/8 become 2/4. */
  private static Meter meterAt(SongMetadata song, List<Beat> beats, int index) {
    double next = beats.get(Math.min(index + 1, beats.size() - 1)).time();
    Meter meter = song.zoneAt((beats.get(index).time() + next) / 2).meter();
    return meter.beatsPerBar() == meter.count() ? meter : new Meter(meter.beatsPerBar(), 4);
  }

  private static double bpmFor(double period) {
    return Math.max(SLOWEST_BPM, Math.min(FASTEST_BPM, Math.rint(6000 / period) / 100));
  }
}
