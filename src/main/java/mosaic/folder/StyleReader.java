package mosaic.folder;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.List;
import mosaic.assist.style.SongStyleRankings;
import mosaic.assist.style.StyleFinder;
import mosaic.audio.AudioFile;
import mosaic.backing.StyleLibrary;
import mosaic.io.Digests;
import mosaic.io.UserFolders;
import mosaic.io.json.Json;
import mosaic.music.MetadataJson;
import mosaic.music.SongMetadata;

/** Ranks the styles of song files, through the reader's cache. Thread-safe. */
public final class StyleReader {
  /** Keyed by edition, since a finder takes seconds to build. */
  private static final Cache<String, StyleFinder> FINDERS =
      Caffeine.newBuilder().maximumSize(2).build();

  private final SongReader reader;
  private final StyleLibrary styles;
  private final String edition;

  public StyleReader(SongReader reader, StyleLibrary styles) {
    this.reader = reader;
    this.styles = styles;
    this.edition = StyleFinder.editionOf(styles.all());
  }

  public StyleLibrary styles() {
    return styles;
  }

  /** Changes whenever the styles or the method do. */
  public String edition() {
    return edition;
  }

  public SongStyleRankings rankingsOf(AudioFile file, SongMetadata song) {
    String metadata = Json.compact(MetadataJson.write(song.named("", "").withChords(List.of())));
    return reader.cached(
        file.audioHash() + "-styles-" + Digests.of(edition + metadata),
        () -> reader.withMono(file, mono -> finder().find(mono, song).write()),
        SongStyleRankings::read);
  }

  /**
   * Takes a few seconds the first time on a machine. The templates depend on no song, so servers
   * and commands share them in the user's cache.
   */
  public StyleFinder finder() {
    return FINDERS.get(
        edition, key -> new StyleFinder(styles, UserFolders.current().cache().resolve("styles")));
  }
}
