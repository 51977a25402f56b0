package mosaic.authoring.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mosaic.authoring.formats.DjCollection.TrackList;
import mosaic.authoring.formats.SafeXml.Element;
import mosaic.io.BadInputException;

/** Traktor's NML: its whole collection, or an exported playlist. Times are in milliseconds. */
final class TraktorFormat {
  private static final String CUE_POINT = "0";
  private static final String GRID_MARKER = "4";

  private final Map<String, ListedTrack> byLocation = new HashMap<>();
  private final List<TrackList> playlists = new ArrayList<>();

  private TraktorFormat() {}

  static DjCollection read(Element root) {
    var reader = new TraktorFormat();
    var tracks = new ArrayList<Annotation>();
    for (Element entry : root.all("ENTRY")) {
      Element file = entry.first("LOCATION");
      String location = file.text("VOLUME") + file.text("DIR") + file.text("FILE");
      Element info = entry.first("INFO");
      var listed =
          new ListedTrack(
              pathOf(location),
              entry.text("TITLE"),
              entry.text("ARTIST"),
              TimeParser.parse(
                  info.text(info.has("PLAYTIME_FLOAT") ? "PLAYTIME_FLOAT" : "PLAYTIME")));
      reader.byLocation.put(location, listed);
      annotation(entry, listed).ifPresent(tracks::add);
    }
    root.all("NODE").forEach(top -> reader.addPlaylists(top, ""));
    return new DjCollection(tracks, reader.playlists);
  }

  private static Optional<Annotation> annotation(Element entry, ListedTrack listed) {
    var found = new CollectionTrack(listed);
    Element trackTempo = entry.first("TEMPO");
    var marks = new ArrayList<TempoMark>();
    try {
      for (Element cue : entry.all("CUE_V2")) {
        if (cue.text("TYPE").equals(CUE_POINT)) {
          found.cue(cue.number("START", "") / 1000, cue.text("NAME"));
        } else if (cue.text("TYPE").equals(GRID_MARKER)) {
          // Newer versions give each marker its own tempo. An unanalysed track has none, or 0.
          Element tempo = cue.first("GRID").has("BPM") ? cue.first("GRID") : trackTempo;
          double bpm = tempo.has("BPM") ? tempo.number("BPM", "") : 0;
          if (bpm != 0 && listed.seconds() > 0) {
            marks.add(TempoMark.of(cue.number("START", "") / 1000, bpm, 1));
          }
        }
      }
      found.grid(() -> TempoMark.fromTheStart(marks));
    } catch (BadInputException e) {
      throw BadInputException.at(found.place(), e.reason());
    }
    found.key(
        TimeParser.parse(entry.first("MUSICAL_KEY").text("VALUE")),
        entry.first("INFO").text("KEY"));
    return found.as("a Traktor collection");
  }

  private void addPlaylists(Element node, String name) {
    List<ListedTrack> entries =
        node.all("ENTRY").stream()
            .map(entry -> entry.first("PRIMARYKEY").text("KEY"))
            .filter(location -> !location.isEmpty())
            .map(
                it ->
                    byLocation.computeIfAbsent(it, key -> new ListedTrack(pathOf(key), "", "", 0)))
            .toList();
    playlists.add(new TrackList(name, entries));
    node.all("NODE").forEach(it -> addPlaylists(it, TrackList.nameIn(name, it.text("NAME"))));
  }

  private static String pathOf(String location) {
    return location.replace("/:", "/");
  }
}
