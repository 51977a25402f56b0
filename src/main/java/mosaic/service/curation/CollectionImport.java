package mosaic.service.curation;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import mosaic.analysis.Evidence;
import mosaic.authoring.fixes.AnnotationImport;
import mosaic.authoring.formats.Annotation;
import mosaic.authoring.formats.DjCollection;
import mosaic.authoring.formats.ListedTrack;
import mosaic.authoring.formats.SeratoFormat;
import mosaic.authoring.formats.TrackIndex;
import mosaic.io.BadInputException;
import mosaic.io.FileException;
import mosaic.music.MetadataLayer;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Playlist;
import mosaic.service.library.Playlists;
import mosaic.service.library.Song;
import mosaic.service.library.SongQuery;
import mosaic.service.library.drafts.Drafts;
import mosaic.service.library.drafts.EvidenceCache;
import org.springframework.stereotype.Service;

/**
 * Takes a DJ program's collection into a user's library: grids, keys and cues into their drafts of
 * the songs, and playlists as playlists. A listed path is matched to a song, and never opened.
 */
@Service
public class CollectionImport {
  private final Library library;
  private final Drafts drafts;
  private final EvidenceCache evidenceCache;
  private final Playlists playlists;

  /** A song of the library, and the track of a collection that it is. */
  public record Pair(Song song, Annotation track) {}

  /**
   * A file's playlist, as far as the library has its songs.
   *
   * @param replaces whether the user has a playlist of that name
   */
  public record MatchedPlaylist(
      String name, List<UUID> songs, List<String> missing, boolean replaces) {}

  /** What Serato has left in the tags of the library's songs, and why any could not be read. */
  public record SeratoTracks(List<Pair> pairs, List<String> faults) {}

  CollectionImport(
      Library library, Drafts drafts, EvidenceCache evidenceCache, Playlists playlists) {
    this.library = library;
    this.drafts = drafts;
    this.evidenceCache = evidenceCache;
    this.playlists = playlists;
  }

  /** The track that is most like a song, by its file's name, its title, artist and length. */
  public static Optional<Annotation> trackOf(Song song, List<Annotation> tracks) {
    return new TrackIndex<>(tracks, Annotation::listed).find(listed(song));
  }

  /** The grid and cues in a song's own tags. */
  public static Optional<Annotation> seratoTrackOf(Song song) {
    Path file = song.copy().file();
    try {
      // A cue sheet's track has no file of its own.
      return Files.isRegularFile(file) ? SeratoFormat.read(file, listed(song)) : Optional.empty();
    } catch (FileException e) {
      // Its own message has the file's place on the server.
      throw new BadInputException("its file cannot be read", e);
    }
  }

  public List<Pair> match(Account user, List<Annotation> tracks) {
    var index = new TrackIndex<>(tracks, Annotation::listed);
    return usableSongs(user).stream()
        .filter(Song::isPlayable)
        .flatMap(song -> index.find(listed(song)).map(track -> new Pair(song, track)).stream())
        .toList();
  }

  public SeratoTracks matchSerato(Account user) {
    var pairs = new ArrayList<Pair>();
    var faults = new ArrayList<String>();
    for (Song song : usableSongs(user).stream().filter(Song::isPlayable).toList()) {
      try {
        seratoTrackOf(song).ifPresent(track -> pairs.add(new Pair(song, track)));
      } catch (BadInputException e) {
        faults.add(song.title() + ": " + e.reason() + ".");
      }
    }
    return new SeratoTracks(pairs, faults);
  }

  public List<MatchedPlaylist> matchPlaylists(Account user, List<DjCollection.TrackList> lists) {
    var index = new TrackIndex<>(usableSongs(user), CollectionImport::listed);
    var known = new HashMap<ListedTrack, Optional<Song>>();
    Set<String> taken =
        playlists.list(user).stream().map(Playlist::name).collect(Collectors.toSet());
    var matched = new ArrayList<MatchedPlaylist>();
    for (DjCollection.TrackList list : lists) {
      var songs = new LinkedHashSet<UUID>();
      var missing = new ArrayList<String>();
      for (ListedTrack entry : new LinkedHashSet<>(list.entries())) {
        known
            .computeIfAbsent(entry, index::find)
            .ifPresentOrElse(song -> songs.add(song.id()), () -> missing.add(entry.displayName()));
      }
      matched.add(
          new MatchedPlaylist(
              list.name(), List.copyOf(songs), missing, taken.contains(list.name())));
    }
    return matched;
  }

  /** How much later than a track's grid the song's hits start. Empty if that cannot be told. */
  public static OptionalDouble offsetOf(Annotation track, Supplier<Evidence> song) {
    return track.layers().contains(MetadataLayer.BEATS)
        ? song.get().offsetOf(track.content().grid())
        : OptionalDouble.empty();
  }

  /**
   * Corrects one song, as a step that can be undone in its draft.
   *
   * @param wanted the layers to take, of those that the track has
   * @param givenOffset in seconds; empty to find the song's own from its attacks
   * @return the offset that was applied; empty if none was given or found
   */
  public OptionalDouble take(
      Account user, Pair pair, Set<MetadataLayer> wanted, OptionalDouble givenOffset) {
    UUID song = pair.song().id();
    Supplier<Evidence> evidence = () -> evidenceCache.of(user, song);
    OptionalDouble offset =
        givenOffset.isPresent() ? givenOffset : offsetOf(pair.track(), evidence);
    Annotation track = pair.track().shifted(offset.orElse(0));
    var layers = new HashSet<>(track.layers());
    layers.retainAll(wanted);
    drafts.apply(user, song, AnnotationImport.of(track.content(), layers).withReanalysis(evidence));
    return offset;
  }

  public Playlist take(Account user, MatchedPlaylist list) {
    return playlists.store(user, list.name(), list.songs(), list.missing());
  }

  private List<Song> usableSongs(Account user) {
    var query = new SongQuery("", SongQuery.Scope.USABLE, SongQuery.Order.TITLE, false);
    return library.search(user, query, 0, Integer.MAX_VALUE);
  }

  private static ListedTrack listed(Song song) {
    Song.Music music = song.music();
    return new ListedTrack(
        song.copy().name(), song.title(), song.artist(), music == null ? 0 : music.seconds());
  }
}
