package mosaic.web.ui.authoring;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import mosaic.music.BarBeat;
import mosaic.music.Bars;
import mosaic.music.Beat;
import mosaic.music.Chord;
import mosaic.music.ChordChange;
import mosaic.music.Degree;
import mosaic.music.Key;
import mosaic.music.PitchClass;
import mosaic.music.Section;
import mosaic.music.SectionRole;
import mosaic.music.SongBeat;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Timed;
import mosaic.music.Zone;
import org.jspecify.annotations.Nullable;

/**
 * A song's metadata as the browser draws and plays it. Times are seconds of the user's own file.
 *
 * @param tuning in cents
 * @param noteNames from C up, as the main key spells them
 * @param places each beat's place in its bar
 * @param bars each beat's bar number
 * @param pinned the indexes of the pinned beats
 */
record SongModel(
    double duration,
    double tuning,
    List<String> noteNames,
    List<Double> beats,
    List<Integer> places,
    List<Integer> bars,
    List<Integer> pinned,
    List<ZoneCell> keys,
    List<ZoneCell> meters,
    List<SectionCell> sections,
    List<ChordCell> chords,
    List<PhraseCell> singing,
    TimeRange valid,
    @Nullable TimeRange fadeIn,
    @Nullable TimeRange fadeOut) {
  /** A chord takes the key of a zone that starts up to this long after it. */
  private static final double INSIDE_SECONDS = 0.1;

  record TimeRange(double from, double to) {
    static TimeRange clipped(Span span, SongMetadata song) {
      return new TimeRange(Math.max(0, span.start()), Math.min(song.duration(), span.end()));
    }
  }

  record ZoneCell(@JsonUnwrapped TimeRange range, String name, String meter, boolean guessed) {
    ZoneCell(TimeRange range, Zone zone) {
      this(
          range,
          zone.key() == null ? "No key" : zone.key().displayName(),
          zone.meter().toString(),
          zone.confidence() < 1);
    }
  }

  record SectionCell(@JsonUnwrapped TimeRange range, String label, String role, boolean guessed) {
    SectionCell(TimeRange range, Section section) {
      this(
          range,
          section.label(),
          section.likelyRole().map(SectionRole::toString).orElse(""),
          section.guessed());
    }
  }

  /** {@code bass} and {@code notes} are pitch classes, counted from C. */
  record ChordCell(
      @JsonUnwrapped TimeRange range,
      String name,
      String numeral,
      int step,
      int bass,
      List<Integer> notes,
      boolean guessed) {}

  record PhraseCell(@JsonUnwrapped TimeRange range, boolean guessed) {}

  static SongModel of(SongMetadata song) {
    SongInfo info = song.song();
    Key key = requireNonNullElse(song.mainZone().key(), Key.C_MAJOR);
    List<Beat> beats = song.grid().beats();
    Bars bars = song.grid().bars();
    List<BarBeat> counted =
        IntStream.range(0, beats.size()).mapToObj(i -> bars.placeOf(new SongBeat(i))).toList();
    return new SongModel(
        song.duration(),
        info.tuning(),
        IntStream.range(0, 12).mapToObj(note -> key.nameOf(new PitchClass(note))).toList(),
        beats.stream().map(Beat::time).toList(),
        IntStream.range(0, beats.size())
            .mapToObj(i -> placeOf(beats.get(i), counted.get(i)))
            .toList(),
        counted.stream().map(BarBeat::bar).toList(),
        IntStream.range(0, beats.size()).filter(i -> beats.get(i).pinned()).boxed().toList(),
        zones(song, zone -> List.of(Optional.ofNullable(zone.key()), zone.confidence() < 1)),
        zones(song, Zone::meter),
        cells(song, song.sections(), SectionCell::new),
        cells(song, song.chords(), (range, change) -> chord(song, range, change)),
        song.phrases().stream()
            .map(it -> new PhraseCell(TimeRange.clipped(it.span(), song), it.guessed()))
            .filter(cell -> cell.range().to() > cell.range().from())
            .toList(),
        TimeRange.clipped(requireNonNullElse(info.valid(), new Span(0, song.duration())), song),
        info.fadeIn() == null ? null : TimeRange.clipped(info.fadeIn(), song),
        info.fadeOut() == null ? null : TimeRange.clipped(info.fadeOut(), song));
  }

  private static int placeOf(Beat beat, BarBeat counted) {
    return beat.place() == Beat.UNCOUNTED ? (int) counted.beat() : beat.place();
  }

  private static ChordCell chord(SongMetadata song, TimeRange range, ChordChange change) {
    Key key = requireNonNullElse(song.zoneAt(change.time() + INSIDE_SECONDS).key(), Key.C_MAJOR);
    Chord chord = change.chord();
    Optional<Degree> degree = chord.degreeIn(key);
    return new ChordCell(
        range,
        chord.fullNameIn(key),
        degree.map(Degree::numeral).orElse(""),
        degree.map(Degree::stepInRelativeMajor).orElse(0),
        chord.bass().map(PitchClass::index).orElse(0),
        chord.notes().stream().map(PitchClass::index).toList(),
        change.guessed());
  }

  /** A cell from time zero, and one from each zone at which {@code property} changes. */
  private static List<ZoneCell> zones(SongMetadata song, Function<Zone, Object> property) {
    var changes = new ArrayList<>(List.of(song.zoneAt(0).at(0)));
    for (Zone zone : song.zones()) {
      if (zone.time() > 0
          && !property.apply(zone).equals(property.apply(changes.get(changes.size() - 1)))) {
        changes.add(zone);
      }
    }
    return cells(song, changes, ZoneCell::new);
  }

  /** A cell for each event that lasts into the song, up to the next event. */
  private static <T extends Timed, C> List<C> cells(
      SongMetadata song, List<T> events, BiFunction<TimeRange, T, C> cell) {
    var cells = new ArrayList<C>();
    for (int i = 0; i < events.size(); i++) {
      double from = Math.max(0, events.get(i).time());
      double to =
          Math.min(
              song.duration(), i + 1 < events.size() ? events.get(i + 1).time() : song.duration());
      if (to > from) {
        cells.add(cell.apply(new TimeRange(from, to), events.get(i)));
      }
    }
    return cells;
  }
}
