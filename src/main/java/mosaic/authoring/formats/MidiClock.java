package mosaic.authoring.formats;

import java.util.ArrayList;
import java.util.List;
import mosaic.music.Beat;
import mosaic.music.Meter;
import mosaic.music.SongMetadata;
import mosaic.music.Timed;

/**
 * A song's beats as MIDI ticks, from the very start of its audio. In a DAW that follows this clock,
 * the song's file lies at tick 0 and its bars fall on the DAW's.
 */
final class MidiClock {
  static final int TICKS_PER_QUARTER = 960;

  /** A first beat this early gets no beat before it, as DAWs refuse a tempo over 1,000 BPM. */
  private static final double SHORTEST_BEAT_SECONDS = 0.06;

  /** MIDI's slowest tempo is about 4 BPM, so a longer wait is filled with beats. */
  private static final double LONGEST_BEAT_SECONDS = 2;

  /** In beats, however close together the first two are. */
  private static final int LONGEST_LEAD_IN = 20_000;

  private final List<Step> steps = new ArrayList<>();

  /**
   * One beat.
   *
   * @param ticks how long it lasts
   */
  record Step(double time, double seconds, long tick, int ticks, Meter meter, boolean startsBar)
      implements Timed {}

  MidiClock(SongMetadata song) {
    List<Beat> beats = fromTheStart(song);
    long tick = 0;
    Meter meter = song.zoneAt(0).meter();
    for (int i = 0; i < beats.size(); i++) {
      Beat beat = beats.get(i);
      int after = Math.min(i + 1, beats.size() - 1);
      double seconds = beats.get(after).time() - beats.get(after - 1).time();
      meter = beat.startsBar() ? song.zoneAt(beat.time() + seconds / 2).meter() : meter;
      int ticks = 4 * TICKS_PER_QUARTER * meter.count() / meter.unit() / meter.beatsPerBar();
      steps.add(new Step(beat.time(), seconds, tick, ticks, meter, i == 0 || beat.startsBar()));
      tick += ticks;
    }
  }

  List<Step> steps() {
    return steps;
  }

  long tickAt(double seconds) {
    Step step = steps.get(Math.max(0, Timed.indexAt(steps, seconds)));
    return Math.max(
        0, step.tick() + Math.round(step.ticks() * (seconds - step.time()) / step.seconds()));
  }

  /** The beats, extended back to time zero. A song without beats gets 120 BPM. */
  private static List<Beat> fromTheStart(SongMetadata song) {
    List<Beat> known = song.grid().beats().stream().filter(beat -> beat.time() >= 0).toList();
    if (known.size() < 2) {
      return List.of(new Beat(0, 1), new Beat(0.5, 2));
    }
    var beats = new ArrayList<Beat>();
    double first = known.get(0).time();
    int perBar = song.zoneAt(first).meter().beatsPerBar();
    long leadIn =
        first < SHORTEST_BEAT_SECONDS
            ? 0
            : Math.max(
                1, Math.min(LONGEST_LEAD_IN, Math.round(first / (known.get(1).time() - first))));
    for (long i = 0; i < leadIn; i++) {
      int place = Math.floorMod(known.get(0).place() - 1 - leadIn + i, perBar) + 1;
      beats.add(new Beat(first * i / leadIn, place));
    }
    beats.add(leadIn == 0 ? known.get(0).at(0) : known.get(0));
    for (Beat beat : known.subList(1, known.size())) {
      double last = beats.get(beats.size() - 1).time();
      int parts = (int) Math.max(1, (beat.time() - last) / LONGEST_BEAT_SECONDS);
      for (int part = 1; part < parts; part++) {
        beats.add(new Beat(last + (beat.time() - last) * part / parts, Beat.UNCOUNTED));
      }
      beats.add(beat);
    }
    return beats;
  }
}
