package mosaic.authoring.fixes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import mosaic.music.Beat;
import mosaic.music.MetadataJson;
import mosaic.music.Meter;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.TempoMap;
import mosaic.music.Timed;
import mosaic.music.Zone;

/** Corrections of how fast the beats go, and of how they are counted into bars. */
public final class TempoFixes {
  private TempoFixes() {}

  /** Drops every other beat, and so every other bar line. */
  public static Fix halve(FixScope scope) {
    return new Fix(
        "halve the tempo",
        song -> {
          var region = GridRegion.of(song, scope);
          int downbeat = keptDownbeat(song, region);
          List<Beat> kept =
              IntStream.iterate(downbeat % 2, i -> i < region.beats().size(), i -> i + 2)
                  .mapToObj(i -> region.beats().get(i).certain())
                  .toList();
          return recounted(song, region, kept, downbeat / 2, region.beats().get(downbeat).place());
        });
  }

  /** Puts a beat halfway between each two. */
  public static Fix twice(FixScope scope) {
    return new Fix(
        "double the tempo",
        song -> {
          var region = GridRegion.of(song, scope);
          var beats = new ArrayList<Beat>();
          for (int i = 0; i < region.beats().size(); i++) {
            beats.add(region.beats().get(i).certain());
            beats.add(new Beat(region.timeAt(i + 0.5), Beat.UNCOUNTED));
          }
          int downbeat = region.firstDownbeat();
          return recounted(song, region, beats, 2 * downbeat, region.beats().get(downbeat).place());
        });
  }

  /** Lays an exact tempo through the beat at the cursor. */
  public static Fix steady(FixScope scope, double bpm) {
    return new Fix(
        "set the tempo",
        song -> {
          if (!(bpm >= TempoMap.SLOWEST && bpm <= TempoMap.FASTEST)) {
            throw new IllegalArgumentException("a tempo is from 20 to 400 BPM");
          }
          var region = GridRegion.of(song, scope);
          Beat anchor = region.beats().get(Timed.nearest(region.beats(), scope.at()));
          double period = 60 / bpm;
          int before = (int) Math.round((anchor.time() - region.beats().get(0).time()) / period);
          double end = region.end() - (region.next().isPresent() ? period / 2 : 0);
          List<Beat> beats =
              IntStream.iterate(
                      -before, n -> n <= 0 || anchor.time() + n * period < end, n -> n + 1)
                  .mapToObj(n -> new Beat(anchor.time() + n * period, Beat.UNCOUNTED))
                  .toList();
          return recounted(song, region, beats, before, anchor.place());
        });
  }

  /** Makes the beat at the cursor the first of its bar, and counts the others from it. */
  public static Fix downbeat(FixScope scope) {
    return new Fix("set the downbeat", song -> countedFrom(song, scope));
  }

  /** Sets the meter, from the start of the cursor's bar, and counts the beats in it. */
  public static Fix meter(FixScope scope, Meter meter) {
    return new Fix(
        "set the meter",
        song -> {
          List<Beat> beats = song.grid().beats();
          int cursor = Timed.nearest(beats, scope.at());
          int inBar = Math.max(0, beats.get(cursor).place() - 1);
          // A pickup's downbeat lies before the song, so the next downbeat is used.
          int downbeat =
              cursor >= inBar
                  ? cursor - inBar
                  : GridRegion.of(song, FixScope.wholeSong(0)).firstDownbeat();
          double at = beats.get(downbeat).time();
          var span =
              new Span(
                  cursor <= inBar || at == beats.get(0).time()
                      ? Math.min(0, at)
                      : Math.min(at, scope.span().start()),
                  scope.span().end());
          SongMetadata metered = EventLayers.METERS.set(song, span, new Zone(0, null, meter));
          return countedFrom(metered, new FixScope(span, at));
        });
  }

  /** Pins the first two beats, from which the tracker takes the tempo if it is run again. */
  static List<Beat> settingTheTempo(List<Beat> beats) {
    return IntStream.range(0, beats.size())
        .mapToObj(i -> i < 2 ? beats.get(i).pin() : beats.get(i))
        .toList();
  }

  /** Chooses which of the first two downbeats to keep, by where sections and chords start. */
  private static int keptDownbeat(SongMetadata song, GridRegion region) {
    List<Beat> beats = region.beats();
    int first = region.firstDownbeat();
    int perBar = song.zoneAt(beats.get(first).time()).meter().beatsPerBar();
    ToIntFunction<List<? extends Timed>> votesForSecond =
        events ->
            events.stream()
                .filter(event -> event.time() >= beats.get(0).time() && event.time() < region.end())
                .mapToInt(
                    event -> Math.floorMod(Timed.nearest(beats, event.time()) - first, 2 * perBar))
                .map(place -> place == perBar ? 1 : place == 0 ? -1 : 0)
                .sum();
    int bySections = votesForSecond.applyAsInt(song.sections());
    int votes = bySections != 0 ? bySections : votesForSecond.applyAsInt(song.chords());
    return votes > 0 && first + perBar < beats.size() ? first + perBar : first;
  }

  private static SongMetadata countedFrom(SongMetadata song, FixScope scope) {
    var asked = GridRegion.of(song, scope);
    var region =
        asked.opensSong()
            ? new GridRegion(song, new Span(MetadataJson.EARLIEST_SECONDS, scope.span().end()))
            : asked;
    var beats = new ArrayList<>(region.beats());
    int anchor = Timed.nearest(beats, scope.at());
    beats.set(anchor, beats.get(anchor).pin());
    return region.replacedBy(BarNumbering.around(beats, anchor, 1, song));
  }

  private static SongMetadata recounted(
      SongMetadata song, GridRegion region, List<Beat> beats, int anchor, int place) {
    return region.replacedBy(
        settingTheTempo(BarNumbering.around(beats, anchor, Math.max(1, place), song)));
  }
}
