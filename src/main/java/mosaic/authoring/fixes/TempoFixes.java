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
  public static Correction halve(Scope scope) {
    return new Correction(
        "halve the tempo",
        song -> {
          var stretch = Stretch.of(song, scope);
          int downbeat = survivor(song, stretch);
          List<Beat> kept =
              IntStream.iterate(downbeat % 2, i -> i < stretch.beats().size(), i -> i + 2)
                  .mapToObj(i -> stretch.beats().get(i).certain())
                  .toList();
          return recounted(
              song, stretch, kept, downbeat / 2, stretch.beats().get(downbeat).place());
        });
  }

  /** Puts a beat halfway between each two. */
  public static Correction twice(Scope scope) {
    return new Correction(
        "double the tempo",
        song -> {
          var stretch = Stretch.of(song, scope);
          var beats = new ArrayList<Beat>();
          for (int i = 0; i < stretch.beats().size(); i++) {
            beats.add(stretch.beats().get(i).certain());
            beats.add(new Beat(stretch.timeAt(i + 0.5), Beat.UNCOUNTED));
          }
          int downbeat = stretch.firstDownbeat();
          return recounted(
              song, stretch, beats, 2 * downbeat, stretch.beats().get(downbeat).place());
        });
  }

  /** Lays an exact tempo through the beat at the cursor. */
  public static Correction steady(Scope scope, double bpm) {
    return new Correction(
        "set the tempo",
        song -> {
          if (!(bpm >= TempoMap.SLOWEST && bpm <= TempoMap.FASTEST)) {
            throw new IllegalArgumentException("a tempo is from 20 to 400 BPM");
          }
          var stretch = Stretch.of(song, scope);
          Beat anchor = stretch.beats().get(Timed.nearest(stretch.beats(), scope.at()));
          double period = 60 / bpm;
          int before = (int) Math.round((anchor.time() - stretch.beats().get(0).time()) / period);
          double end = stretch.end() - (stretch.next().isPresent() ? period / 2 : 0);
          List<Beat> beats =
              IntStream.iterate(
                      -before, n -> n <= 0 || anchor.time() + n * period < end, n -> n + 1)
                  .mapToObj(n -> new Beat(anchor.time() + n * period, Beat.UNCOUNTED))
                  .toList();
          return recounted(song, stretch, beats, before, anchor.place());
        });
  }

  /** Makes the beat at the cursor the first of its bar, and counts the others from it. */
  public static Correction downbeat(Scope scope) {
    return new Correction("set the downbeat", song -> countedFrom(song, scope));
  }

  /** Sets the meter, from the start of the cursor's bar, and counts the beats in it. */
  public static Correction meter(Scope scope, Meter meter) {
    return new Correction(
        "set the meter",
        song -> {
          List<Beat> beats = song.grid().beats();
          int cursor = Timed.nearest(beats, scope.at());
          int inBar = Math.max(0, beats.get(cursor).place() - 1);
          // A pickup's bar started before the song, so the next downbeat stands in for it.
          int downbeat =
              cursor >= inBar
                  ? cursor - inBar
                  : Stretch.of(song, Scope.wholeSong(0)).firstDownbeat();
          double at = beats.get(downbeat).time();
          var span =
              new Span(
                  cursor <= inBar || at == beats.get(0).time()
                      ? Math.min(0, at)
                      : Math.min(at, scope.span().start()),
                  scope.span().end());
          SongMetadata metered = Lanes.METERS.set(song, span, new Zone(0, null, meter));
          return countedFrom(metered, new Scope(span, at));
        });
  }

  /** Pins the first two beats, from which the tracker takes the tempo if it is run again. */
  static List<Beat> settingTheTempo(List<Beat> beats) {
    return IntStream.range(0, beats.size())
        .mapToObj(i -> i < 2 ? beats.get(i).pin() : beats.get(i))
        .toList();
  }

  /** Of the first two downbeats, the one whose every other bar starts more sections and chords. */
  private static int survivor(SongMetadata song, Stretch stretch) {
    List<Beat> beats = stretch.beats();
    int first = stretch.firstDownbeat();
    int perBar = song.zoneAt(beats.get(first).time()).meter().beatsPerBar();
    ToIntFunction<List<? extends Timed>> votesForSecond =
        events ->
            events.stream()
                .filter(
                    event -> event.time() >= beats.get(0).time() && event.time() < stretch.end())
                .mapToInt(
                    event -> Math.floorMod(Timed.nearest(beats, event.time()) - first, 2 * perBar))
                .map(place -> place == perBar ? 1 : place == 0 ? -1 : 0)
                .sum();
    int bySections = votesForSecond.applyAsInt(song.sections());
    int votes = bySections != 0 ? bySections : votesForSecond.applyAsInt(song.chords());
    return votes > 0 && first + perBar < beats.size() ? first + perBar : first;
  }

  private static SongMetadata countedFrom(SongMetadata song, Scope scope) {
    var asked = Stretch.of(song, scope);
    var stretch =
        asked.opensSong()
            ? new Stretch(song, new Span(MetadataJson.EARLIEST_SECONDS, scope.span().end()))
            : asked;
    var beats = new ArrayList<>(stretch.beats());
    int anchor = Timed.nearest(beats, scope.at());
    beats.set(anchor, beats.get(anchor).pin());
    return stretch.replacedBy(Counting.around(beats, anchor, 1, song));
  }

  private static SongMetadata recounted(
      SongMetadata song, Stretch stretch, List<Beat> beats, int anchor, int place) {
    return stretch.replacedBy(
        settingTheTempo(Counting.around(beats, anchor, Math.max(1, place), song)));
  }
}
