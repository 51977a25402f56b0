package mosaic.authoring.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import mosaic.audio.tags.RawTag;
import mosaic.io.BadInputException;

/**
 * What a DJ program's library or a playlist file holds.
 *
 * @param tracks those that have a grid, a key or a named cue
 * @param playlists those that are not empty, each with a different name
 */
public record DjCollection(List<Annotation> tracks, List<TrackList> playlists) {
  static final int MAX_TRACKS = 50_000;

  /** A playlist as a file has it. The name includes its folders, as in "Gigs / Friday". */
  public record TrackList(String name, List<ListedTrack> entries) {
    public TrackList {
      name = RawTag.tidy(name).isEmpty() ? "Playlist" : RawTag.tidy(name);
      entries = List.copyOf(entries);
    }

    static String nameIn(String folder, String name) {
      return RawTag.tidy(folder.isEmpty() ? name : folder + " / " + name);
    }
  }

  public DjCollection {
    if (tracks.size() > MAX_TRACKS) {
      throw new BadInputException("it has over " + MAX_TRACKS + " tracks; export fewer");
    }
    tracks = List.copyOf(tracks);
    playlists = withDistinctNames(playlists);
  }

  static DjCollection of(Annotation track) {
    return new DjCollection(List.of(track), List.of());
  }

  /** A file that is one playlist, which takes the file's name. */
  static DjCollection ofPlaylist(String name, List<ListedTrack> entries) {
    if (entries.isEmpty()) {
      throw new BadInputException("it is a playlist with no songs");
    } else if (entries.size() > MAX_TRACKS) {
      throw new BadInputException("it has over " + MAX_TRACKS + " songs");
    }
    return new DjCollection(List.of(), List.of(new TrackList(name, entries)));
  }

  private static List<TrackList> withDistinctNames(List<TrackList> lists) {
    var uses = new HashMap<String, Integer>();
    var named = new ArrayList<TrackList>();
    for (TrackList list : lists.stream().filter(it -> !it.entries.isEmpty()).toList()) {
      String name = list.name;
      // The number goes first, because a long name loses its end.
      for (int use = uses.merge(name, 1, Integer::sum); use > 1; ) {
        name = RawTag.tidy("(" + use + ") " + name);
        use = uses.merge(name, 1, Integer::sum);
      }
      named.add(new TrackList(name, list.entries));
    }
    return List.copyOf(named);
  }
}
