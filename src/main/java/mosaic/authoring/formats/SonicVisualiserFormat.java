package mosaic.authoring.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import mosaic.authoring.formats.SafeXml.Element;
import mosaic.io.BadInputException;
import mosaic.io.XmlWriter;
import mosaic.music.MetadataJson;
import mosaic.music.MetadataLayer;
import mosaic.music.SongInfo;

/** Sonic Visualiser's annotation layers (.svl): time instants and regions, in sample frames. */
final class SonicVisualiserFormat {
  private SonicVisualiserFormat() {}

  static Annotation read(Element root, AnnotationBuilder found) {
    var datasets = new HashMap<String, Element>();
    root.all("dataset").forEach(dataset -> datasets.putIfAbsent(dataset.text("id"), dataset));
    SongInfo song = SongInfo.of(0, 0);
    for (Element model : root.all("model")) {
      Element dataset = datasets.remove(model.text("dataset"));
      List<Label> labels =
          dataset == null ? List.of() : labels(dataset, model.number("sampleRate", "model"));
      if (!labels.isEmpty()) {
        song = song.withSampleRate((int) model.number("sampleRate", "model"));
        MetadataLayer kind =
            LayerDetector.namedBy(model.text("name"))
                .filter(named -> found.hints().kind() == null)
                .orElseGet(() -> found.kindOf(labels, true));
        if (found.has(kind)) {
          found.note("of its layers of " + kind + ", the first was taken");
        } else {
          found.add(kind, labels);
        }
      }
    }
    return found.as("a Sonic Visualiser layer", song);
  }

  /** Sonic Visualiser takes frames as they are, so {@code rate} must be that of the song. */
  static String write(List<Label> labels, MetadataLayer layer, int rate) {
    boolean instants = layer == MetadataLayer.BEATS;
    var points = new StringBuilder();
    for (Label label : labels) {
      long frame = frame(label.start(), rate);
      String length =
          instants ? "" : " value=\"0\" duration=\"" + (frame(label.end(), rate) - frame) + '"';
      points.append(
          "      <point frame=\"%s\"%s label=\"%s\"/>\n"
              .formatted(frame, length, XmlWriter.escaped(label.text())));
    }
    return """
    <?xml version="1.0" encoding="UTF-8"?>
    <!DOCTYPE sonic-visualiser>
    <sv>
      <data>
        <model id="1" name="%1$s" sampleRate="%2$s" start="%3$s" end="%4$s" type="sparse" \
    dimensions="%5$s" resolution="1" notifyOnAdd="true" dataset="0"%6$s/>
        <dataset id="0" dimensions="%5$s">
    %7$s    </dataset>
      </data>
      <display>
        <layer id="2" type="%8$s" name="%1$s" model="1"/>
      </display>
    </sv>
    """
        .formatted(
            layer,
            rate,
            frame(labels.get(0).start(), rate),
            frame(labels.get(labels.size() - 1).end(), rate),
            instants ? 1 : 3,
            instants ? "" : " subtype=\"region\" minimum=\"0\" maximum=\"0\"",
            points,
            instants ? "timeinstants" : "regions");
  }

  private static List<Label> labels(Element dataset, double rate) {
    if (dataset.children().size() > MetadataJson.MAX_EVENTS) {
      throw new BadInputException("it has over " + MetadataJson.MAX_EVENTS + " points");
    }
    var labels = new ArrayList<Label>();
    for (Element point : dataset.all("point")) {
      String place = "point " + (labels.size() + 1);
      double frame = point.number("frame", place);
      double frames = point.has("duration") ? point.number("duration", place) : Label.OPEN;
      labels.add(new Label(frame / rate, (frame + frames) / rate, point.text("label"), place));
    }
    return labels;
  }

  private static long frame(double seconds, int rate) {
    return Math.round(seconds * rate);
  }
}
