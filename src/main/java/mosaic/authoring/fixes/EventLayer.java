package mosaic.authoring.fixes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import mosaic.music.BeatGrid;
import mosaic.music.MetadataJson;
import mosaic.music.MetadataLayer;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Timed;

/**
 * A layer whose events each last until the next: chords, sections, keys or meters. This is what
 * they have in common, so that each is split, replaced, compared and merged by the same code.
 *
 * @param <T> the kind of event
 */
abstract class EventLayer<T extends Timed> {

  /** An event this close to a beat or a boundary counts as being on it. */
  static final double ON_SECONDS = 0.03;

  /** An event moves with its beat if the beat moves by less than this fraction of a beat. */
  private static final double FOLLOWS_SHARE = 0.3;

  /** If the tempo differs by more than this fraction, a nearby beat is a coincidence. */
  private static final double SAME_PACE = 0.02;

  static List<EventLayer<?>> all() {
    return List.of(EventLayers.CHORDS, EventLayers.SECTIONS, EventLayers.KEYS, EventLayers.METERS);
  }

  static EventLayer<?> of(MetadataLayer layer) {
    return all().stream()
        .filter(lane -> lane.layer() == layer)
        .findAny()
        .orElseThrow(() -> new IllegalArgumentException("that cannot be done to the " + layer));
  }

  /** Replaces the grid. Events on a beat that has moved slightly move with it. */
  static SongMetadata following(SongMetadata song, BeatGrid grid) {
    SongMetadata result = song;
    for (EventLayer<?> lane : all()) {
      result = lane.moved(result, event -> followed(event.time(), song.grid(), grid));
    }
    return result.withGrid(grid);
  }

  abstract MetadataLayer layer();

  abstract List<T> in(SongMetadata song);

  abstract SongMetadata with(SongMetadata song, List<T> events);

  abstract T at(T event, double time);

  /** An event's value, without its time and confidence. */
  abstract Object value(T event);

  abstract String name(T event, SongMetadata song);

  abstract boolean isGuessed(T event);

  abstract T certain(T event);

  /** The event for "nothing here", such as "no chord", if this layer has one. */
  Optional<T> rest() {
    return Optional.empty();
  }

  /** The event in force at a moment. */
  Optional<T> find(List<T> events, double time) {
    int index = Timed.indexAt(events, time);
    return index < 0 ? rest() : Optional.of(events.get(index));
  }

  /** From an event's start to the next one's, or to the end of time. */
  Span spanOf(List<T> events, int index) {
    double end =
        index + 1 < events.size() ? events.get(index + 1).time() : MetadataJson.MAX_SECONDS;
    return new Span(events.get(index).time(), end);
  }

  /** Sets one event over a time range. The event that was in force at its end resumes there. */
  SongMetadata set(SongMetadata song, Span asked, T event) {
    List<T> events = in(song);
    var span = new Span(fitted(events, asked.start()), fitted(events, asked.end()));
    if (span.seconds() < ON_SECONDS) {
      throw new IllegalArgumentException("select a longer stretch");
    }
    NavigableMap<Double, T> result = without(events, span);
    if (span.end() < song.duration() - ON_SECONDS) {
      find(events, span.end())
          .ifPresent(after -> result.putIfAbsent(span.end(), at(after, span.end())));
    }
    result.put(span.start(), at(event, span.start()));
    return with(song, List.copyOf(result.values()));
  }

  /** Replaces the events in a time range, and joins equal events across its ends. */
  SongMetadata splice(SongMetadata song, Span span, List<T> others) {
    List<T> events = in(song);
    NavigableMap<Double, T> result = without(events, span);
    others.stream()
        .filter(event -> span.contains(event.time()))
        .forEach(event -> result.put(event.time(), event));
    find(others, span.start()).ifPresent(event -> carryOn(result, event, span.start()));
    if (span.end() < song.duration() - ON_SECONDS) {
      find(events, span.end()).ifPresent(event -> carryOn(result, event, span.end()));
    }
    return with(song, List.copyOf(result.values()));
  }

  /** The song with events moved, except onto or past a neighbour. */
  SongMetadata moved(SongMetadata song, ToDoubleFunction<T> newTime) {
    var events = new ArrayList<>(in(song));
    boolean changed = false;
    for (int i = 0; i < events.size(); i++) {
      double time = newTime.applyAsDouble(events.get(i));
      boolean free = (i == 0 || time > events.get(i - 1).time()) && time < spanOf(events, i).end();
      if (free && time != events.get(i).time()) {
        events.set(i, at(events.get(i), time));
        changed = true;
      }
    }
    return changed ? with(song, events) : song;
  }

  /** Whether two events have the same value, and are both guessed or both confirmed. */
  boolean alike(Optional<T> one, Optional<T> other) {
    return one.map(this::value).equals(other.map(this::value))
        && one.map(this::isGuessed).equals(other.map(this::isGuessed));
  }

  private void carryOn(NavigableMap<Double, T> events, T event, double time) {
    Optional<T> before =
        Optional.ofNullable(events.lowerEntry(time)).map(Map.Entry::getValue).or(this::rest);
    if (!alike(before, Optional.of(event))) {
      events.putIfAbsent(time, at(event, time));
    }
  }

  private NavigableMap<Double, T> without(List<T> events, Span span) {
    var kept = new TreeMap<Double, T>();
    events.stream()
        .filter(event -> !span.contains(event.time()))
        .forEach(event -> kept.put(event.time(), event));
    return kept;
  }

  /** Snaps a time to a very close event start, so that no tiny event is left between them. */
  private double fitted(List<T> events, double time) {
    double nearest = events.isEmpty() ? time : events.get(Timed.nearest(events, time)).time();
    return Math.abs(nearest - time) < ON_SECONDS ? nearest : time;
  }

  private static double followed(double time, BeatGrid old, BeatGrid grid) {
    if (!old.hasPulse() || old.beats().get(Timed.nearest(old.beats(), time)).time() != time) {
      return time;
    }
    int nearest = Timed.nearest(grid.beats(), time);
    double moved = grid.beats().get(nearest).time();
    double pace = around(grid, nearest) / around(old, Timed.nearest(old.beats(), time));
    boolean sameBeat = Math.abs(moved - time) <= 2 * ON_SECONDS || Math.abs(pace - 1) < SAME_PACE;
    return sameBeat && Math.abs(grid.beatAt(time).value() - nearest) < FOLLOWS_SHARE ? moved : time;
  }

  /** The seconds from the beat before one to the beat after it. */
  private static double around(BeatGrid grid, int beat) {
    return grid.secondsAt(new SongBeat(beat + 1)) - grid.secondsAt(new SongBeat(beat - 1));
  }
}
