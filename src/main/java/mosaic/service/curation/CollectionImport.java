package mosaic.service.curation;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.ToIntFunction;
import mosaic.authoring.fixes.AnnotationImport;
import mosaic.authoring.formats.Annotation;
import mosaic.music.SongInfo;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.SongQuery;
import mosaic.service.library.drafts.Drafts;
import mosaic.service.library.drafts.EvidenceCache;
import org.springframework.stereotype.Service;

/** Takes the grids and keys of a DJ program's collection into the user's drafts of their songs. */
@Service
public class CollectionImport {
  private final Library library;
  private final Drafts drafts;
  private final EvidenceCache evidenceCache;

  /** A song of the library, and the track of a collection that it is. */
  public record Pair(Song song, Annotation track) {}

  CollectionImport(Library library, Drafts drafts, EvidenceCache evidenceCache) {
    this.library = library;
    this.drafts = drafts;
    this.evidenceCache = evidenceCache;
  }

  /** The track that is most like a song, by its file's name, its title, artist and length. */
  public static Optional<Annotation> trackOf(Song song, List<Annotation> tracks) {
    SongInfo info =
        SongInfo.of(song.requireMusic().seconds(), 0).named(song.title(), song.artist());
    ToIntFunction<Annotation> likeness = track -> track.likenessTo(song.copy().name(), info);
    return tracks.stream()
        .filter(track -> likeness.applyAsInt(track) > 0)
        .max(Comparator.comparingInt(likeness));
  }

  public List<Pair> match(Account user, List<Annotation> tracks) {
    var query = new SongQuery("", SongQuery.Scope.USABLE, SongQuery.Order.TITLE, false);
    return library.search(user, query, 0, Integer.MAX_VALUE).stream()
        .filter(Song::isPlayable)
        .flatMap(song -> trackOf(song, tracks).map(track -> new Pair(song, track)).stream())
        .toList();
  }

  /** Corrects one song, as a step that can be undone in its draft. */
  public void take(Account user, Pair pair, double offsetSeconds) {
    UUID song = pair.song().id();
    Annotation track = pair.track().shifted(offsetSeconds);
    drafts.apply(
        user,
        song,
        AnnotationImport.of(track.content(), track.layers())
            .withReanalysis(() -> evidenceCache.of(user, song)));
  }
}
