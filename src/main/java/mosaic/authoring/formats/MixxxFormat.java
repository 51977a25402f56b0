package mosaic.authoring.formats;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import mosaic.authoring.formats.DjCollection.TrackList;
import mosaic.authoring.formats.SqliteFile.Row;
import mosaic.io.BadInputException;

/** Mixxx's library, {@code mixxxdb.sqlite}: grids, keys, hot cues, playlists and crates. */
final class MixxxFormat {
  private static final int HOT_CUE = 1;

  /** A cue's position counts the samples of two channels, whatever the file has. */
  private static final int CUE_SAMPLES_PER_FRAME = 2;

  private final SqliteFile database;
  private final Map<Long, ListedTrack> byId = new HashMap<>();

  private MixxxFormat(SqliteFile database) {
    this.database = database;
  }

  static DjCollection read(byte[] bytes) {
    var database = new SqliteFile(bytes);
    if (!database.has("library") || !database.has("track_locations")) {
      throw AnnotationReader.unknownFormat("a database of some other program than Mixxx");
    }
    var reader = new MixxxFormat(database);
    List<Annotation> tracks = reader.tracks();
    var playlists = new ArrayList<>(reader.lists("Playlists", "PlaylistTracks", "playlist_id"));
    playlists.addAll(reader.lists("crates", "crate_tracks", "crate_id"));
    return new DjCollection(tracks, playlists);
  }

  private List<Annotation> tracks() {
    var paths = new HashMap<Long, String>();
    database
        .rows("track_locations", "location")
        .forEach(it -> paths.put(it.id(), it.text("location")));
    Map<Long, List<Row>> cues =
        database.rows("cues", "track_id", "type", "position", "label").stream()
            .filter(cue -> cue.integer("type") == HOT_CUE)
            .collect(groupingBy(cue -> cue.integer("track_id")));
    String[] columns =
        "title artist location duration samplerate beats beats_version key key_id mixxx_deleted"
            .split(" ", -1);
    var tracks = new ArrayList<Annotation>();
    for (Row track : database.rows("library", columns)) {
      if (track.integer("mixxx_deleted") == 0) {
        var listed =
            new ListedTrack(
                paths.getOrDefault(track.integer("location"), ""),
                track.text("title"),
                track.text("artist"),
                track.number("duration"));
        byId.put(track.id(), listed);
        annotation(track, listed, cues.getOrDefault(track.id(), List.of())).ifPresent(tracks::add);
      }
    }
    return tracks;
  }

  private static Optional<Annotation> annotation(Row track, ListedTrack listed, List<Row> cues) {
    var found = new CollectionTrack(listed);
    double rate = track.number("samplerate");
    if (track.blob("beats").length > 0 && listed.seconds() > 0) {
      try {
        found.grid(() -> MixxxBeats.read(track.text("beats_version"), track.blob("beats"), rate));
      } catch (BadInputException e) {
        // Nobody can mend a database by hand, so one track must not fail the others.
        found.leftOut("its grid cannot be read (" + e.reason() + ")");
      }
    }
    found.key(track.number("key_id") - 1, track.text("key"));
    for (Row cue : cues) {
      found.cue(cue.number("position") / CUE_SAMPLES_PER_FRAME / rate, cue.text("label"));
    }
    return found.as("a Mixxx library");
  }

  /** Mixxx's history and its queue are hidden playlists, and are left out. */
  private List<TrackList> lists(String table, String entryTable, String listColumn) {
    Map<Long, List<Row>> entries =
        database.rows(entryTable, listColumn, "track_id", "position").stream()
            .sorted(Comparator.comparingLong(entry -> entry.integer("position")))
            .collect(groupingBy(entry -> entry.integer(listColumn)));
    var lists = new ArrayList<TrackList>();
    for (Row list : database.rows(table, "name", "hidden")) {
      List<Row> own = entries.remove(list.id());
      if (own != null && list.integer("hidden") == 0) {
        List<ListedTrack> tracks =
            own.stream()
                .map(it -> byId.get(it.integer("track_id")))
                .filter(Objects::nonNull)
                .toList();
        lists.add(new TrackList(list.text("name"), tracks));
      }
    }
    return lists;
  }
}
