package mosaic.music;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.stream.Stream;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.io.json.UnknownFields;
import org.jspecify.annotations.Nullable;

/** The {@code mosaic-metadata} file format. */
public final class MetadataJson {
  /** Of each kind. Four hours at the fastest tempo have 96,000 beats. */
  public static final int MAX_EVENTS = 100_000;

  public static final double MAX_SECONDS = 24 * 3600;
  public static final double EARLIEST_SECONDS = -60;
  public static final double MAX_CENTS = 100;

  private static final String FORMAT = "mosaic-metadata";
  private static final int VERSION = 1;

  private MetadataJson() {}

  public static SongMetadata read(Path file) {
    return Json.read(file, MetadataJson::read);
  }

  public static SongMetadata read(JsonField root) {
    root.expectFormat(FORMAT, VERSION);
    JsonField beats = root.get("beats");
    return new SongMetadata(
        song(root.get("song")),
        root.get("zones").list(MAX_EVENTS, MetadataJson::zone),
        beats.checked(() -> new BeatGrid(beats.list(MAX_EVENTS, MetadataJson::beat))),
        root.get("chords").list(MAX_EVENTS, MetadataJson::chord),
        root.get("sections").list(MAX_EVENTS, MetadataJson::section),
        singing(root),
        root.extras());
  }

  /** Times are written to the microsecond, and confidences to a hundredth. */
  public static ObjectNode write(SongMetadata metadata) {
    ObjectNode root = Json.object().put("format", FORMAT).put("version", VERSION);
    root.set("song", write(metadata.song()));
    ArrayNode zones = root.putArray("zones");
    for (Zone zone : metadata.zones()) {
      ObjectNode node = event(zones, zone);
      if (zone.key() != null) {
        putKey(node, zone.key());
      }
      finish(node.put("meter", zone.meter().toString()), zone.confidence(), zone.extras());
    }
    ArrayNode beats = root.putArray("beats");
    for (Beat beat : metadata.grid().beats()) {
      ObjectNode node = event(beats, beat);
      if (beat.place() != Beat.UNCOUNTED) {
        node.put("beat", beat.place());
      }
      finish(beat.pinned() ? node.put("pinned", true) : node, beat.confidence(), beat.extras());
    }
    ArrayNode chords = root.putArray("chords");
    for (ChordChange change : metadata.chords()) {
      String label = metadata.labelOf(change);
      finish(event(chords, change).put("chord", label), change.confidence(), change.extras());
    }
    ArrayNode sections = root.putArray("sections");
    for (Section section : metadata.sections()) {
      ObjectNode node = event(sections, section).put("label", section.label());
      if (section.role() != null) {
        node.put("role", section.role().toString());
      }
      section.extras().addTo(section.guessed() ? node.put("guessed", true) : node);
    }
    return withSinging(root, metadata.singing(), metadata.extras());
  }

  /** Reads the "key" and "scale" of a zone or of a recipe's master; null if there is no key. */
  public static @Nullable Key key(JsonField owner) {
    Scale scale = owner.get("scale").or(Scale.MAJOR, field -> field.parsed(Scale::parse));
    return owner.get("key").orNull(field -> new Key(field.parsed(PitchClass::parse), scale));
  }

  public static void putKey(ObjectNode owner, Key key) {
    owner.put("key", key.spell(key.tonic())).put("scale", key.scale().toString());
  }

  /** Reads the "meter" of a zone or of a recipe's master. */
  public static Meter meter(JsonField owner) {
    return owner.get("meter").or(Meter.FOUR_FOUR, field -> field.parsed(Meter::parse));
  }

  private static SongInfo song(JsonField song) {
    return new SongInfo(
        song.get("title").or("", JsonField::text),
        song.get("artist").or("", JsonField::text),
        song.get("duration").or(0.0, field -> Timed.tidy(field.number(0, MAX_SECONDS))),
        song.get("tuning").or(0.0, field -> field.number(-MAX_CENTS, MAX_CENTS)),
        song.get("valid").orNull(MetadataJson::span),
        song.get("fadeIn").orNull(MetadataJson::span),
        song.get("fadeOut").orNull(MetadataJson::span),
        song.extras());
  }

  private static Span span(JsonField span) {
    return span.checked(() -> new Span(seconds(span, "start"), seconds(span, "end")));
  }

  private static Zone zone(JsonField zone) {
    return new Zone(seconds(zone, "time"), key(zone), meter(zone), confidence(zone), zone.extras());
  }

  private static Beat beat(JsonField beat) {
    int place = beat.get("beat").or(Beat.UNCOUNTED, field -> field.integer(1, Beat.LAST_PLACE));
    boolean pinned = beat.get("pinned").or(false, JsonField::bool);
    return new Beat(seconds(beat, "time"), place, confidence(beat), pinned, beat.extras());
  }

  private static ChordChange chord(JsonField change) {
    Chord chord = change.get("chord").parsed(Chord::parse);
    return new ChordChange(seconds(change, "time"), chord, confidence(change), change.extras());
  }

  private static Section section(JsonField section) {
    return new Section(
        seconds(section, "time"),
        section.get("label").text(),
        section.get("role").orNull(field -> field.parsed(SectionRole::parse)),
        section.get("guessed").or(false, JsonField::bool),
        section.extras());
  }

  /**
   * Files from before this field was defined may use its name for something else, which is kept.
   */
  private static @Nullable Singing singing(JsonField root) {
    if (!isPhraseList(root.peek("singing")) || !isOrigin(root.peek("singingFrom"))) {
      return null;
    }
    return new Singing(
        root.get("singing").list(MAX_EVENTS, MetadataJson::phrase),
        root.get("singingFrom")
            .or(Singing.Origin.PERSON, field -> field.parsed(Singing.Origin::parse)));
  }

  private static boolean isPhraseList(JsonNode given) {
    return given.isArray()
        && (given.isEmpty() || given.valueStream().anyMatch(MetadataJson::isPhrase));
  }

  private static boolean isPhrase(JsonNode entry) {
    return Stream.of("time", "end")
        .allMatch(
            name ->
                entry.properties().stream()
                    .anyMatch(
                        member ->
                            member.getKey().strip().equalsIgnoreCase(name)
                                && !Double.isNaN(member.getValue().asDouble(Double.NaN))));
  }

  private static boolean isOrigin(JsonNode given) {
    return given.isMissingNode()
        || given.isNull()
        || Stream.of(Singing.Origin.values())
            .anyMatch(it -> it.toString().equalsIgnoreCase(given.asText().strip()));
  }

  private static Phrase phrase(JsonField phrase) {
    double time = seconds(phrase, "time");
    double end = seconds(phrase, "end");
    boolean guessed = phrase.get("guessed").or(false, JsonField::bool);
    return phrase.checked(() -> new Phrase(time, end, guessed, phrase.extras()));
  }

  /**
   * Where a file has other fields with the names of the singing, the analyser's phrases are left
   * out. A person's are written, and those fields are kept under new names.
   */
  private static ObjectNode withSinging(
      ObjectNode root, @Nullable Singing singing, UnknownFields extras) {
    boolean taken = extras.has("singing") || extras.has("singingFrom");
    if (singing == null || (taken && !singing.isByPerson())) {
      return extras.addTo(root);
    }
    putSinging(root, singing);
    return extras
        .renamed("singing", "formerSinging")
        .renamed("singingFrom", "formerSingingFrom")
        .addTo(root);
  }

  private static void putSinging(ObjectNode root, Singing singing) {
    ArrayNode phrases = root.putArray("singing");
    for (Phrase phrase : singing.phrases()) {
      ObjectNode node = event(phrases, phrase).set("end", time(phrase.end()));
      phrase.extras().addTo(phrase.guessed() ? node.put("guessed", true) : node);
    }
    if (!singing.isByPerson()) {
      root.put("singingFrom", singing.origin().toString());
    }
  }

  private static double seconds(JsonField owner, String name) {
    return Timed.tidy(owner.get(name).number(EARLIEST_SECONDS, MAX_SECONDS));
  }

  private static double confidence(JsonField event) {
    return event.get("confidence").or(1.0, field -> field.number(0, 1));
  }

  private static ObjectNode write(SongInfo song) {
    ObjectNode node = Json.object();
    if (!song.title().isEmpty()) {
      node.put("title", song.title());
    }
    if (!song.artist().isEmpty()) {
      node.put("artist", song.artist());
    }
    node.set("duration", time(song.duration()));
    node.set("tuning", rounded(song.tuning(), 100));
    putSpan(node, "valid", song.valid());
    putSpan(node, "fadeIn", song.fadeIn());
    putSpan(node, "fadeOut", song.fadeOut());
    return song.extras().addTo(node);
  }

  private static void putSpan(ObjectNode owner, String name, @Nullable Span span) {
    if (span != null) {
      ObjectNode node = owner.putObject(name);
      node.set("start", time(span.start()));
      node.set("end", time(span.end()));
    }
  }

  private static ObjectNode event(ArrayNode events, Timed event) {
    return events.addObject().set("time", time(event.time()));
  }

  private static void finish(ObjectNode event, double confidence, UnknownFields extras) {
    if (confidence < 1) {
      event.set("confidence", rounded(Math.min(confidence, Timed.SUREST_GUESS), 100));
    }
    extras.addTo(event);
  }

  private static JsonNode time(double seconds) {
    return rounded(seconds, 1e6);
  }

  private static JsonNode rounded(double value, double stepsPerUnit) {
    return Json.number(Math.rint(value * stepsPerUnit) / stepsPerUnit);
  }
}
