package mosaic.authoring.fixes;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Timed;

/** Corrections of single beats, and of where beats lie. Their bars stay as they are. */
public final class BeatFixes {
  private BeatFixes() {}

  /** Moves the beat nearest to {@code beat}, no further than its neighbours allow. */
  public static Fix move(double beat, double to) {
    return new Fix(
        "move a beat",
        song -> {
          List<Beat> beats = song.grid().beats();
          int index = Timed.nearest(beats, beat);
          double room = 1.01 * GridRegion.CLOSEST_SECONDS;
          double earliest = index > 0 ? beats.get(index - 1).time() + room : 0;
          double latest =
              index + 1 < beats.size() ? beats.get(index + 1).time() - room : song.duration();
          Beat moved = beats.get(index).at(Math.max(earliest, Math.min(latest, to))).pin();
          return only(song, index).replacedBy(List.of(moved));
        });
  }

  /** Adds a beat, which makes its bar one longer. */
  public static Fix add(double time) {
    return new Fix(
        "add a beat",
        song -> {
          List<Beat> beats = song.grid().beats();
          if (Math.abs(beats.get(Timed.nearest(beats, time)).time() - time)
              < GridRegion.CLOSEST_SECONDS) {
            throw new IllegalArgumentException("there is a beat there already");
          }
          return new GridRegion(song, new Span(time, time))
              .replacedBy(List.of(new Beat(time, Beat.UNCOUNTED).pin()));
        });
  }

  /** Deletes beats. A bar that loses only its downbeat starts on its next beat. */
  public static Fix delete(FixScope scope) {
    return new Fix(
        "delete beats",
        song -> {
          var gone = GridRegion.of(song, scope);
          Optional<Beat> successor =
              gone.next().filter(next -> gone.beats().stream().anyMatch(Beat::startsBar));
          double end = successor.map(next -> Math.nextUp(next.time())).orElse(scope.span().end());
          return new GridRegion(song, new Span(scope.span().start(), end))
              .replacedBy(successor.map(next -> next.counted(1)).stream().toList());
        });
  }

  /** Moves beats a little, all by the same time. */
  public static Fix nudge(FixScope scope, double seconds) {
    return new Fix(
        "nudge",
        song -> {
          var region = GridRegion.of(song, scope);
          List<Beat> beats = region.beats();
          if (beats.size() == 1) {
            return move(beats.get(0).time(), beats.get(0).time() + seconds).action().apply(song);
          }
          List<Beat> moved =
              beats.stream()
                  .map(b -> b.at(Math.max(Math.min(0, b.time()), b.time() + seconds)))
                  .toList();
          return region.replacedBy(moved);
        });
  }

  /** Moves each beat halfway to the next, or to the one before, however the tempo drifts. */
  public static Fix shiftHalf(FixScope scope, boolean later) {
    return new Fix(
        "shift by half a beat",
        song -> {
          var region = GridRegion.of(song, scope);
          List<Beat> shifted =
              IntStream.range(0, region.beats().size())
                  .mapToObj(
                      i ->
                          new Beat(
                              region.timeAt(i + (later ? 0.5 : -0.5)),
                              region.beats().get(i).place()))
                  .toList();
          return region.replacedBy(TempoFixes.settingTheTempo(shifted));
        });
  }

  /** Pins beats where they are, which clears their review flags. */
  public static Fix confirm(FixScope scope) {
    return new Fix(
        "confirm beats",
        song ->
            song.withGrid(
                new BeatGrid(
                    song.grid().beats().stream()
                        .map(b -> scope.span().contains(b.time()) ? b.pin() : b)
                        .toList())));
  }

  private static GridRegion only(SongMetadata song, int index) {
    double time = song.grid().beats().get(index).time();
    return new GridRegion(song, new Span(time, Math.nextUp(time)));
  }
}
