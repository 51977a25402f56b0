package mosaic.authoring.fixes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.BinarySearch;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Timed;

/** The beats that a correction replaces, between those that it leaves alone. */
final class GridRegion {
  /** The minimum distance between two beats, which is 1,200 BPM. */
  static final double CLOSEST_SECONDS = 0.05;

  private final SongMetadata song;
  private final List<Beat> all;
  private final int from;
  private final int to;

  GridRegion(SongMetadata song, Span span) {
    this.song = song;
    this.all = song.grid().beats();
    this.from = BinarySearch.count(all, beat -> beat.time() < span.start());
    this.to = BinarySearch.count(all, beat -> beat.time() < span.end());
  }

  /** The region of a scope, which must contain a beat. */
  static GridRegion of(SongMetadata song, FixScope scope) {
    var region = new GridRegion(song, scope.span());
    if (region.beats().isEmpty()) {
      throw new IllegalArgumentException("there is no beat there");
    }
    return region;
  }

  List<Beat> beats() {
    return all.subList(from, to);
  }

  Optional<Beat> next() {
    return to < all.size() ? Optional.of(all.get(to)) : Optional.empty();
  }

  /** The time of the first beat after the region, or else the end of the music. */
  double end() {
    Span valid = song.song().valid();
    double last = all.get(all.size() - 1).time();
    return next()
        .map(Beat::time)
        .orElse(valid != null && valid.end() > last ? valid.end() : song.duration());
  }

  /** The time of a fractional beat, counted from the region's first beat. */
  double timeAt(double beat) {
    return song.grid().secondsAt(new SongBeat(from + beat));
  }

  /** The index of the first downbeat, or 0 if there is none. */
  int firstDownbeat() {
    return IntStream.range(0, to - from)
        .filter(i -> all.get(from + i).startsBar())
        .findFirst()
        .orElse(0);
  }

  /** Whether only a pickup, of less than a bar, comes before the region. */
  boolean opensSong() {
    return from < song.zoneAt(0).meter().beatsPerBar();
  }

  /** Replaces the region's beats. Chords, sections and zones move with a beat that has moved. */
  SongMetadata replacedBy(List<Beat> replacement) {
    double after =
        from > 0 ? all.get(from - 1).time() + CLOSEST_SECONDS : Math.min(0, all.get(0).time());
    double before =
        next()
            .map(beat -> beat.time() - CLOSEST_SECONDS)
            .orElse(Math.max(song.duration(), all.get(all.size() - 1).time()));
    var beats = new ArrayList<>(all.subList(0, from));
    for (Beat beat : replacement) {
      if (beat.time() >= after && beat.time() <= before) {
        beats.add(beat.at(Timed.tidy(beat.time())));
        after = beat.time() + CLOSEST_SECONDS;
      }
    }
    beats.addAll(all.subList(to, all.size()));
    if (beats.size() < 2) {
      throw new IllegalArgumentException("a song needs at least two beats");
    }
    return EventLayer.following(song, new BeatGrid(BarNumbering.renumbered(beats, song)));
  }
}
