package mosaic.authoring.formats;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.music.Beat;
import mosaic.music.MetadataJson;
import mosaic.music.MetadataLayer;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.music.Timed;
import org.jspecify.annotations.Nullable;

/** JAMS, the JSON Annotated Music Specification (Humphrey and others 2014). */
final class JamsFormat {
  private static final String VERSION = "0.3.4";
  private static final int MAX_ANNOTATIONS = 1000;
  private static final Map<MetadataLayer, String> NAMESPACES =
      Map.of(
          MetadataLayer.BEATS,
          "beat",
          MetadataLayer.CHORDS,
          "chord",
          MetadataLayer.SECTIONS,
          "segment_open",
          MetadataLayer.KEYS,
          "key_mode",
          MetadataLayer.SINGING,
          "tag_open");

  private JamsFormat() {}

  static Annotation read(JsonField root, AnnotationBuilder found) {
    var skipped = new TreeSet<String>();
    for (JsonField annotation : root.get("annotations").list(MAX_ANNOTATIONS, each -> each)) {
      String namespace = annotation.get("namespace").text().strip();
      MetadataLayer layer =
          isSinging(annotation, namespace, found.hints())
              ? MetadataLayer.SINGING
              : layerOf(namespace);
      if (layer == null) {
        skipped.add(namespace);
      } else if (found.has(layer)) {
        found.note("of its annotations of " + layer + ", the first was taken");
      } else {
        List<JsonField> data = annotation.get("data").list(MetadataJson.MAX_EVENTS, each -> each);
        boolean positions = namespace.equals("beat_position");
        found.add(layer, data.stream().map(each -> label(each, layer, positions)).toList());
        found.add(MetadataLayer.METERS, positions ? meters(data) : List.of());
      }
    }
    if (!skipped.isEmpty()) {
      found.note("these annotations were left out: " + String.join(", ", skipped));
    }
    JsonField file = root.get("file_metadata");
    SongInfo song =
        SongInfo.of(file.get("duration").or(0.0, JamsFormat::seconds), 0)
            .named(
                file.get("title").or("", JsonField::text),
                file.get("artist").or("", JsonField::text));
    return found.as("JAMS", song);
  }

  static ObjectNode write(Annotation annotation) {
    SongMetadata song = annotation.content();
    ObjectNode root = Json.object();
    ObjectNode file = root.putObject("file_metadata");
    ArrayNode annotations = root.putArray("annotations");
    double duration = song.song().duration();
    for (MetadataLayer layer :
        ImportHints.KINDS.stream().filter(annotation.layers()::contains).toList()) {
      // JAMS does not allow negative times.
      List<Label> labels =
          LabelRows.of(song, layer).stream().filter(l -> l.start() >= 0 || l.end() > 0).toList();
      ObjectNode node =
          annotations.addObject().put("namespace", NAMESPACES.get(layer)).put("time", 0);
      node.putObject("annotation_metadata").put("annotation_tools", "Mosaic");
      node.putObject("sandbox");
      ArrayNode data = node.putArray("data");
      for (Label label : labels) {
        write(label, layer, data.addObject());
        duration = Math.max(duration, label.end());
      }
    }
    file.put("title", song.song().title()).put("artist", song.song().artist());
    file.put("duration", Timed.tidy(duration)).put("jams_version", VERSION);
    root.putObject("sandbox");
    return root;
  }

  private static void write(Label label, MetadataLayer layer, ObjectNode node) {
    double start = Math.max(0, label.start());
    node.put("time", Timed.tidy(start)).put("duration", Timed.tidy(label.end() - start));
    switch (layer) {
      case BEATS ->
          node.put("value", label.text().isEmpty() ? null : Integer.valueOf(label.text()));
      // The namespace knows the church modes, but only one minor scale.
      case KEYS -> node.put("value", label.text().replaceFirst("\\w+-minor", "minor"));
      default -> node.put("value", label.text());
    }
    node.putNull("confidence");
  }

  /** JAMS has no namespace for singing, so tags count only if they are Mosaic's or asked for. */
  private static boolean isSinging(JsonField annotation, String namespace, ImportHints hints) {
    List<String> values = annotation.peek("data").findValuesAsText("value");
    return (namespace.equals("tag_open") || namespace.equals("lyrics"))
        && (hints.kind() == MetadataLayer.SINGING || PhraseRows.areOwn(values));
  }

  private static @Nullable MetadataLayer layerOf(String namespace) {
    return switch (namespace) {
      case "beat", "beat_position" -> MetadataLayer.BEATS;
      case "chord", "chord_harte" -> MetadataLayer.CHORDS;
      case "key_mode" -> MetadataLayer.KEYS;
      default -> namespace.startsWith("segment_") ? MetadataLayer.SECTIONS : null;
    };
  }

  private static Label label(JsonField observation, MetadataLayer layer, boolean positions) {
    double time = seconds(observation.get("time"));
    double length =
        layer == MetadataLayer.BEATS ? 0 : observation.get("duration").or(0.0, JamsFormat::seconds);
    JsonField value =
        positions ? observation.get("value").get("position") : observation.get("value");
    return new Label(
        time, time + length, value.or("", JsonField::text).strip(), observation.path());
  }

  private static List<Label> meters(List<JsonField> beats) {
    var meters = new ArrayList<Label>();
    for (JsonField beat : beats) {
      JsonField value = beat.get("value");
      String meter =
          value.get("num_beats").integer(1, Beat.LAST_PLACE)
              + "/"
              + value.get("beat_units").integer(1, Beat.LAST_PLACE);
      if (meters.isEmpty() || !meters.get(meters.size() - 1).text().equals(meter)) {
        meters.add(
            new Label(
                meters.isEmpty() ? 0 : seconds(beat.get("time")), Label.OPEN, meter, beat.path()));
      }
    }
    return meters;
  }

  private static double seconds(JsonField field) {
    return field.number(0, MetadataJson.MAX_SECONDS);
  }
}
