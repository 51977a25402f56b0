package mosaic.web.ui.authoring;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.Locale;
import java.util.function.Supplier;
import mosaic.analysis.Evidence;
import mosaic.authoring.fixes.BeatFixes;
import mosaic.authoring.fixes.ChordRepeats;
import mosaic.authoring.fixes.Fix;
import mosaic.authoring.fixes.FixScope;
import mosaic.authoring.fixes.LabelFixes;
import mosaic.authoring.fixes.SongFixes;
import mosaic.authoring.fixes.TempoFixes;
import mosaic.authoring.fixes.TrackingFixes;
import mosaic.io.BadInputException;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.music.MetadataJson;
import mosaic.music.MetadataLayer;
import mosaic.music.Meter;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Timed;
import mosaic.web.ui.DisplayText;
import org.jspecify.annotations.Nullable;

/** Reads what the browser says that the curator did. */
final class FixMessage {
  private static final int MAX_TAPS = 20_000;

  private final JsonField message;
  private final JsonField value;
  private final Supplier<Evidence> evidence;

  FixMessage(JsonField message, Supplier<Evidence> evidence) {
    this.message = message;
    this.value = message.get("value");
    this.evidence = evidence;
  }

  String type() {
    return message.get("type").text();
  }

  Fix correction() {
    Fix correction =
        switch (type()) {
          case "halve" -> TempoFixes.halve(scope());
          case "double" -> TempoFixes.twice(scope());
          case "tempo" -> TempoFixes.steady(scope(), typedNumber());
          case "downbeat" -> TempoFixes.downbeat(scope());
          case "meter" ->
              new Fix(
                  "set the meter",
                  song ->
                      TempoFixes.meter(scope(), Meter.parse(value.text().strip())).applyTo(song));
          case "shift" -> BeatFixes.shiftHalf(scope(), value.bool());
          case "nudge" -> BeatFixes.nudge(scope(), value.number(-1, 1));
          case "addBeat" -> BeatFixes.add(time(value));
          case "tap" ->
              TrackingFixes.tap(message.get("taps").list(MAX_TAPS, FixMessage::time), evidence);
          case "retrack" -> TrackingFixes.retrack(scope(), evidence);
          case "chord" -> LabelFixes.chord(span(), value.text());
          case "repeats" ->
              new Fix(
                  "fix the repeats", song -> new ChordRepeats(song, span()).fix().applyTo(song));
          case "section" -> LabelFixes.section(span(), value.text());
          case "key" -> LabelFixes.key(span(), value.text());
          case "tuning" -> SongFixes.tune(typedNumber());
          case "start" -> SongFixes.startAt(at());
          case "end" -> SongFixes.endAt(at());
          case "fadeIn" -> SongFixes.fadeInUntil(at());
          case "fadeOut" -> SongFixes.fadeOutFrom(at());
          case "noFades" -> SongFixes.noFades();
          default ->
              inLane(
                  message
                      .get("layer")
                      .parsed(name -> MetadataLayer.valueOf(name.toUpperCase(Locale.ROOT))));
        };
    return correction.reworked(evidence);
  }

  /** What the curator is likely to want next, now that this fix has made {@code song}; or null. */
  @Nullable ObjectNode offer(SongMetadata song) {
    ObjectNode offer = Json.object();
    ObjectNode fix = offer.putObject("fix");
    if (type().equals("tap")) {
      // The tempo is taken from pinned neighbours, so the stretch starts with the taps.
      double first = Collections.min(message.get("taps").list(MAX_TAPS, FixMessage::time));
      double beat = song.grid().beats().get(Timed.nearest(song.grid().beats(), first)).time();
      fix.put("type", "retrack").put("from", beat).put("to", song.duration()).put("at", beat);
      return offer.put("text", "Track the rest from your taps");
    }
    int repeats = type().equals("chord") ? new ChordRepeats(song, span()).spans().size() : 0;
    if (repeats == 0) {
      return null;
    }
    fix.put("type", "repeats").put("from", span().start()).put("to", span().end());
    return offer.put(
        "text", "Do the same in " + DisplayText.count(repeats, "repeat") + " of this section");
  }

  private Fix inLane(MetadataLayer layer) {
    boolean beats = layer == MetadataLayer.BEATS;
    return switch (type()) {
      case "split" ->
          beats
              ? BeatFixes.add((span().start() + span().end()) / 2)
              : LabelFixes.split(layer, at());
      case "delete" -> beats ? BeatFixes.delete(scope()) : LabelFixes.merge(layer, at());
      case "move" ->
          beats ? BeatFixes.move(at(), time(value)) : LabelFixes.move(layer, at(), time(value));
      case "confirm" -> beats ? BeatFixes.confirm(scope()) : LabelFixes.confirm(layer, span());
      default -> throw message.get("type").fault("is not a fix");
    };
  }

  private FixScope scope() {
    return new FixScope(span(), at());
  }

  private Span span() {
    return message.checked(() -> new Span(time(message.get("from")), time(message.get("to"))));
  }

  private double at() {
    return time(message.get("at"));
  }

  /** A number as it was typed: with a decimal comma, a true minus sign or its unit. */
  private double typedNumber() {
    String text =
        value.text().replaceAll("(?i)\\s|bpm|cents?", "").replace(',', '.').replace('−', '-');
    if (!text.matches("[-+]?\\d{1,6}(\\.\\d*)?")) {
      throw new BadInputException('"' + value.text() + "\" is not a number");
    }
    return Double.parseDouble(text);
  }

  private static double time(JsonField field) {
    return field.number(MetadataJson.EARLIEST_SECONDS, MetadataJson.MAX_SECONDS);
  }
}
