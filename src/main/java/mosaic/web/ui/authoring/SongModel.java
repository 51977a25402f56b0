package mosaic.web.ui.authoring;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import mosaic.io.json.Json;
import mosaic.music.BarBeat;
import mosaic.music.Bars;
import mosaic.music.Beat;
import mosaic.music.Chord;
import mosaic.music.ChordChange;
import mosaic.music.Degree;
import mosaic.music.Key;
import mosaic.music.MetadataLayer;
import mosaic.music.PitchClass;
import mosaic.music.SectionRole;
import mosaic.music.SongBeat;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Timed;
import mosaic.music.Zone;

/** A song's metadata as it is drawn and sounded; see {@code frontend/authoring/types.js}. */
final class SongModel {
  /** A zone that starts a moment after its chord still has it. */
  private static final double INSIDE_SECONDS = 0.1;

  private final SongMetadata song;
  private final ObjectNode node = Json.object();

  private SongModel(SongMetadata song) {
    this.song = song;
  }

  static ObjectNode of(SongMetadata song) {
    return new SongModel(song).write();
  }

  /** A doubt or a difference, cut to the song. */
  static ObjectNode mark(MetadataLayer layer, Span span, String text, SongMetadata song) {
    return range(span.start(), span.end(), song).put("layer", layer.toString()).put("text", text);
  }

  private ObjectNode write() {
    SongInfo info = song.song();
    node.put("duration", song.duration()).put("tuning", info.tuning());
    node.set(
        "valid", range(Objects.requireNonNullElse(info.valid(), new Span(0, song.duration()))));
    node.set("fadeIn", info.fadeIn() == null ? null : range(info.fadeIn()));
    node.set("fadeOut", info.fadeOut() == null ? null : range(info.fadeOut()));
    Key main = Objects.requireNonNullElse(song.mainZone().key(), Key.C_MAJOR);
    ArrayNode noteNames = node.putArray("noteNames");
    IntStream.range(0, 12).forEach(note -> noteNames.add(main.nameOf(new PitchClass(note))));
    writeBeats();
    zones("keys", zone -> List.of(Optional.ofNullable(zone.key()), zone.confidence() < 1));
    zones("meters", Zone::meter);
    cells(
        "sections",
        song.sections(),
        (section, cell) ->
            cell.put("label", section.label())
                .put("role", section.likelyRole().map(SectionRole::toString).orElse(""))
                .put("guessed", section.guessed()));
    cells("chords", song.chords(), this::write);
    return node;
  }

  private void writeBeats() {
    ArrayNode times = node.putArray("beats");
    ArrayNode places = node.putArray("places");
    ArrayNode numbers = node.putArray("bars");
    ArrayNode pinned = node.putArray("pinned");
    Bars bars = song.grid().bars();
    for (Beat beat : song.grid().beats()) {
      BarBeat place = bars.placeOf(new SongBeat(times.size()));
      if (beat.pinned()) {
        pinned.add(times.size());
      }
      times.add(beat.time());
      places.add(beat.place() == Beat.UNCOUNTED ? (int) place.beat() : beat.place());
      numbers.add(place.bar());
    }
  }

  private void write(ChordChange change, ObjectNode cell) {
    Key key =
        Objects.requireNonNullElse(song.zoneAt(change.time() + INSIDE_SECONDS).key(), Key.C_MAJOR);
    Chord chord = change.chord();
    Optional<Degree> degree = chord.degreeIn(key);
    cell.put("name", chord.fullNameIn(key))
        .put("numeral", degree.map(Degree::numeral).orElse(""))
        .put("step", degree.map(Degree::stepInRelativeMajor).orElse(0))
        .put("bass", chord.bass().map(PitchClass::index).orElse(0))
        .put("guessed", change.guessed());
    ArrayNode notes = cell.putArray("notes");
    chord.notes().forEach(note -> notes.add(note.index()));
  }

  /** The zones at which something changes; the first is from the very start. */
  private void zones(String name, Function<Zone, Object> what) {
    var changes = new ArrayList<>(List.of(song.zoneAt(0).at(0)));
    for (Zone zone : song.zones()) {
      if (zone.time() > 0
          && !what.apply(zone).equals(what.apply(changes.get(changes.size() - 1)))) {
        changes.add(zone);
      }
    }
    cells(
        name,
        changes,
        (zone, cell) ->
            cell.put("name", zone.key() == null ? "No key" : zone.key().displayName())
                .put("meter", zone.meter().toString())
                .put("guessed", zone.confidence() < 1));
  }

  private <T extends Timed> void cells(
      String name, List<T> events, BiConsumer<T, ObjectNode> fill) {
    ArrayNode cells = node.putArray(name);
    for (int i = 0; i < events.size(); i++) {
      double end =
          Math.min(
              song.duration(), i + 1 < events.size() ? events.get(i + 1).time() : song.duration());
      if (end > Math.max(0, events.get(i).time())) {
        ObjectNode cell = range(events.get(i).time(), end, song);
        fill.accept(events.get(i), cell);
        cells.add(cell);
      }
    }
  }

  private ObjectNode range(Span span) {
    return range(span.start(), span.end(), song);
  }

  private static ObjectNode range(double from, double to, SongMetadata song) {
    return Json.object().put("from", Math.max(0, from)).put("to", Math.min(song.duration(), to));
  }
}
