package mosaic.authoring.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mosaic.io.BadInputException;
import mosaic.io.FileNames;
import mosaic.io.json.Json;
import mosaic.music.MetadataJson;
import mosaic.music.MetadataLayer;

/** The formats that annotations can be written in. */
public enum AnnotationFormat {
  MOSAIC("Mosaic JSON", "mosaic.json", false),
  JAMS("JAMS", "jams", false),
  CSV("CSV", "csv", false),
  MIDI("MIDI", "mid", false),
  /** Start, end and label; beats as a time and a place in the bar. */
  LAB("Lab file, or beat list", "lab", true),
  AUDACITY("Audacity labels", "txt", true),
  SVL("Sonic Visualiser layer", "svl", true),
  REKORDBOX("rekordbox XML", "xml", false);

  public static final int USUAL_RATE = 44_100;

  /** A name such as "song.beats" or "song_keys.lab", but not "The Black Keys.lab". */
  private static final Pattern PROMISE =
      Pattern.compile(
          "(?i)(?:^|[._])(beats|chords|sections|segments|keys)(?:\\.(?:lab|txt|svl))?$");

  /** The order of preference for a single-layer file, if no layer is specified. */
  private static final List<MetadataLayer> LIKELIEST =
      List.of(
          MetadataLayer.CHORDS,
          MetadataLayer.BEATS,
          MetadataLayer.SECTIONS,
          MetadataLayer.KEYS,
          MetadataLayer.SINGING);

  private final String title;
  private final String extension;
  private final boolean holdsOneLayer;

  AnnotationFormat(String title, String extension, boolean holdsOneLayer) {
    this.title = title;
    this.extension = extension;
    this.holdsOneLayer = holdsOneLayer;
  }

  /** The format that a file's extension stands for. Beats in a .txt file are a beat list. */
  public static Optional<AnnotationFormat> of(String fileName, boolean beats) {
    return Optional.ofNullable(
        switch (FileNames.extension(fileName)) {
          case "json" -> MOSAIC;
          case "jams" -> JAMS;
          case "csv" -> CSV;
          case "mid", "midi" -> MIDI;
          case "lab", "beats" -> LAB;
          case "txt" -> beats ? LAB : AUDACITY;
          case "svl" -> SVL;
          case "xml" -> REKORDBOX;
          default -> null;
        });
  }

  /** The layer that a file's name promises to whoever opens it. */
  public static Optional<MetadataLayer> promisedBy(String fileName) {
    Matcher name = PROMISE.matcher(fileName);
    return name.find() ? LayerDetector.namedBy(name.group(1)) : Optional.empty();
  }

  /** The layer for a single-layer file: the one in its name, or else the first preferred one. */
  public static MetadataLayer layerFor(String fileName, Annotation annotation) {
    List<MetadataLayer> present = LIKELIEST.stream().filter(annotation.layers()::contains).toList();
    return LayerDetector.namedBy(fileName)
        .or(
            () ->
                Optional.of(MetadataLayer.SINGING)
                    .filter(it -> fileName.matches("(?i)(.*[^a-z])?singing[^a-z].*")))
        .filter(present::contains)
        .or(() -> present.stream().findFirst())
        .orElseThrow(() -> new BadInputException("it has no beats, chords, sections or keys"));
  }

  public String title() {
    return title;
  }

  public String extension() {
    return extension;
  }

  public boolean holdsOneLayer() {
    return holdsOneLayer;
  }

  /** As {@link #write(Annotation, int)}, for a song at {@link #USUAL_RATE}. */
  public byte[] write(Annotation annotation) {
    return write(annotation, USUAL_RATE);
  }

  /**
   * The file's bytes. For a format that holds one layer, see {@link Annotation#only}.
   *
   * @param sampleRate of the song's file, which only {@link #SVL} needs
   */
  public byte[] write(Annotation annotation, int sampleRate) {
    return switch (this) {
      case MOSAIC -> Json.readable(withoutDefaults(annotation));
      case JAMS -> Json.readable(JamsFormat.write(annotation));
      case CSV -> CsvWriter.write(annotation).getBytes(UTF_8);
      case MIDI -> MidiFormat.write(annotation.content());
      case REKORDBOX -> RekordboxWriter.write(annotation.audioFile(), annotation.content());
      case LAB, AUDACITY, SVL -> oneLayer(annotation, sampleRate).getBytes(UTF_8);
    };
  }

  private String oneLayer(Annotation annotation, int sampleRate) {
    MetadataLayer layer = layerFor("", annotation);
    List<Label> labels = LabelRows.of(annotation.content(), layer);
    if (this == SVL) {
      return SonicVisualiserFormat.write(labels, layer, sampleRate);
    }
    return this == LAB && layer == MetadataLayer.BEATS
        ? LabelListFormat.withoutEnds(labels)
        : LabelListFormat.withEnds(labels);
  }

  /** Leaves out default values, so that converting adds nothing to the source. */
  private static ObjectNode withoutDefaults(Annotation annotation) {
    ObjectNode root = MetadataJson.write(annotation.content());
    ObjectNode song = root.withObjectProperty("song");
    if (annotation.content().song().duration() == 0) {
      song.remove("duration");
    }
    if (!annotation.layers().contains(MetadataLayer.METERS)) {
      root.withArrayProperty("zones").forEach(zone -> ((ObjectNode) zone).remove("meter"));
    }
    if (!annotation.layers().contains(MetadataLayer.TUNING)) {
      song.remove("tuning");
    }
    return root;
  }
}
