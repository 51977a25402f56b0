package mosaic.web.ui.editor;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import mosaic.backing.Backing;
import mosaic.backing.BackingPart;
import mosaic.backing.Style;
import mosaic.io.json.Json;
import mosaic.music.BarBeat;
import mosaic.music.Bars;
import mosaic.music.Chord;
import mosaic.music.Degree;
import mosaic.music.Key;
import mosaic.music.Section;
import mosaic.music.SectionRole;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.music.Timed;
import mosaic.music.Zone;
import mosaic.recipe.Block;
import mosaic.recipe.Master;
import mosaic.web.ui.DisplayText;

/** A whole song as it is drawn: bars, sections and named chords, all in the song's beats. */
final class SongStrip {
  /** A song with no sections is offered in parts of this many bars. */
  private static final int BARS_PER_PART = 8;

  private final SongMetadata song;
  private final Bars bars;
  private final double first;
  private final double end;

  /** How a zone sounds: shifted by some semitones, and heard in some key. */
  record Hearing(int shift, Key key) {}

  private SongStrip(SongMetadata song) {
    this.song = song;
    this.bars = song.grid().bars();
    this.first = Math.min(0, song.sections().isEmpty() ? 0 : beatOf(song.sections().get(0), 1));
    this.end = Math.max(1, song.endBeat().value());
  }

  /** The song in its own keys. */
  static ObjectNode of(SongMetadata song) {
    return new SongStrip(song)
        .write(zone -> new Hearing(0, requireNonNullElse(zone.key(), Key.C_MAJOR)));
  }

  /** A backing has no chords of its own, so its drums are drawn in their place. */
  static ObjectNode of(Backing backing) {
    ObjectNode strip = of(backing.metadata());
    ArrayNode hits = strip.putArray("hits");
    int pass = Style.BARS * backing.style().meter().beatsPerBar();
    for (int start = 0;
        start < strip.path("end").asInt() && backing.players().contains(BackingPart.DRUMS);
        start += pass) {
      for (Style.Stroke stroke : backing.style().strokes()) {
        hits.addObject()
            .put("from", start + stroke.beat())
            .put("to", start + stroke.beat() + 0.25)
            .put("height", stroke.height());
      }
    }
    return strip;
  }

  /** The song as it sounds in a block. */
  static ObjectNode of(SongMetadata song, Block block, Master master) {
    ObjectNode strip =
        new SongStrip(song)
            .write(
                zone -> {
                  int shift = block.shiftIn(zone, master);
                  Key own = requireNonNullElse(zone.key(), Key.C_MAJOR).transposed(shift);
                  return new Hearing(shift, requireNonNullElse(master.key(), own));
                });
    return block.sound().reverse() ? mirrored(strip) : strip;
  }

  /** Turns a strip round about beat 0, so that it reads from left to right as it is played. */
  private static ObjectNode mirrored(ObjectNode strip) {
    ObjectNode mirror =
        Json.object()
            .put("first", -strip.path("end").asDouble())
            .put("end", -strip.path("first").asDouble());
    ArrayNode bars = mirror.putArray("bars");
    strip.path("bars").forEach(bar -> bars.insert(0, -bar.asDouble()));
    for (String row : List.of("sections", "chords")) {
      ArrayNode cells = mirror.putArray(row);
      strip
          .path(row)
          .forEach(
              cell ->
                  cells.insert(
                      0,
                      cell.<ObjectNode>deepCopy()
                          .put("from", -cell.path("to").asDouble())
                          .put("to", -cell.path("from").asDouble())));
    }
    return mirror;
  }

  private ObjectNode write(Function<Zone, Hearing> hearing) {
    ObjectNode strip = Json.object().put("first", first).put("end", end);
    ArrayNode downbeats = strip.putArray("bars");
    for (int bar = 1; bar <= bars.count(); bar++) {
      downbeats.add(Json.number(bars.beatAt(BarBeat.ofBar(bar)).value()));
    }
    cells(
        strip.putArray("sections"),
        sections(),
        1,
        (section, cell) ->
            cell.put("label", DisplayText.capitalised(section.label()))
                .put("role", section.likelyRole().map(SectionRole::toString).orElse("")));
    cells(
        strip.putArray("chords"),
        song.chords(),
        4,
        (change, cell) -> {
          // Half a beat in, so that a zone which starts a moment after its chord still has it.
          double inside = song.grid().secondsAt(new SongBeat(beatOf(change, 4) + 0.5));
          name(cell, change.chord(), hearing.apply(song.zoneAt(inside)));
        });
    return strip;
  }

  private static void name(ObjectNode cell, Chord chord, Hearing hearing) {
    Chord heard = chord.transposed(hearing.shift());
    Optional<Degree> degree = heard.degreeIn(hearing.key());
    cell.put("name", heard.nameIn(hearing.key()))
        .put("numeral", degree.map(Degree::numeral).orElse(""))
        .put("step", degree.map(Degree::stepInRelativeMajor).orElse(0));
  }

  private List<Section> sections() {
    if (!song.sections().isEmpty()) {
      return song.sections();
    }
    return IntStream.iterate(1, bar -> bar <= bars.count(), bar -> bar + BARS_PER_PART)
        .mapToObj(
            bar ->
                new Section(
                    song.grid().secondsAt(bars.beatAt(BarBeat.ofBar(bar))), "Bar " + bar, null))
        .toList();
  }

  private <T extends Timed> void cells(
      ArrayNode cells, List<T> events, int stepsPerBeat, BiConsumer<T, ObjectNode> fill) {
    for (int i = 0; i < events.size(); i++) {
      double from = Math.max(first, beatOf(events.get(i), stepsPerBeat));
      double to =
          i + 1 < events.size() ? Math.min(end, beatOf(events.get(i + 1), stepsPerBeat)) : end;
      if (to > from) {
        ObjectNode cell = cells.addObject();
        cell.set("from", Json.number(from));
        cell.set("to", Json.number(to));
        fill.accept(events.get(i), cell);
      }
    }
  }

  private double beatOf(Timed event, int stepsPerBeat) {
    return Math.rint(song.grid().beatAt(event.time()).value() * stepsPerBeat) / stepsPerBeat;
  }
}
