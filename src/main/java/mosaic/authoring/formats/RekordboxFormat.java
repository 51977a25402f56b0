package mosaic.authoring.formats;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mosaic.authoring.formats.DjCollection.TrackList;
import mosaic.authoring.formats.SafeXml.Element;
import mosaic.io.BadInputException;
import mosaic.music.MetadataJson;
import mosaic.music.Meter;

/** A rekordbox collection: each track's marks of tempo, key and cues, and the playlists. */
final class RekordboxFormat {
  private static final String CUE_POINT = "0";

  /** A playlist's entry gives either. */
  private final Map<String, ListedTrack> byIdOrLocation = new HashMap<>();

  private final List<TrackList> playlists = new ArrayList<>();

  private RekordboxFormat() {}

  static DjCollection read(Element root) {
    var reader = new RekordboxFormat();
    var tracks = new ArrayList<Annotation>();
    for (Element track : root.all("TRACK")) {
      var listed =
          new ListedTrack(
              ListedTrack.pathOf(track.text("Location")),
              track.text("Name"),
              track.text("Artist"),
              TimeParser.parse(track.text("TotalTime")));
      reader.byIdOrLocation.put(track.text("TrackID"), listed);
      reader.byIdOrLocation.put(track.text("Location"), listed);
      annotation(track, listed).ifPresent(tracks::add);
    }
    root.all("NODE").forEach(top -> reader.addPlaylists(top, ""));
    return new DjCollection(tracks, reader.playlists);
  }

  private static Optional<Annotation> annotation(Element track, ListedTrack listed) {
    var found = new CollectionTrack(listed);
    List<Element> tempos = track.all("TEMPO");
    if (!tempos.isEmpty() || !track.text("Tonality").isEmpty()) {
      double seconds = track.number("TotalTime", found.place());
      if (seconds < 0 || seconds > MetadataJson.MAX_SECONDS) {
        throw BadInputException.at(found.place(), "TotalTime is not the length of a song");
      }
    }
    try {
      List<TempoMark> marks =
          tempos.stream()
              .map(RekordboxFormat::mark)
              .sorted(Comparator.comparingDouble(TempoMark::start))
              .toList();
      found.grid(() -> marks);
    } catch (BadInputException e) {
      throw BadInputException.at(found.place(), e.reason());
    }
    found.key(track.text("Tonality"));
    for (Element cue : track.all("POSITION_MARK")) {
      if (cue.text("Type").equals(CUE_POINT)) {
        found.cue(TimeParser.parse(cue.text("Start")), cue.text("Name"));
      }
    }
    return found.as("a rekordbox collection");
  }

  private static TempoMark mark(Element mark) {
    int place = mark.has("Battito") ? (int) mark.number("Battito", "") : 1;
    return TempoMark.of(mark.number("Inizio", ""), mark.number("Bpm", ""), place)
        .in(
            mark.has("Metro")
                ? new Label(0, Label.OPEN, mark.text("Metro"), "").parsed(Meter::parse)
                : Meter.FOUR_FOUR);
  }

  private void addPlaylists(Element node, String name) {
    playlists.add(new TrackList(name, node.all("TRACK").stream().map(this::entry).toList()));
    node.all("NODE").forEach(it -> addPlaylists(it, TrackList.nameIn(name, it.text("Name"))));
  }

  private ListedTrack entry(Element entry) {
    return byIdOrLocation.computeIfAbsent(
        entry.text("Key"),
        key ->
            key.contains("/")
                ? new ListedTrack(ListedTrack.pathOf(key), "", "", 0)
                : new ListedTrack("", "Unknown track " + key, "", 0));
  }
}
