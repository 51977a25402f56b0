package mosaic.songs;

import java.util.List;
import mosaic.audio.AudioFile;
import mosaic.files.Digests;
import mosaic.groove.Grooves;
import mosaic.groove.StyleFinder;
import mosaic.json.Json;
import mosaic.music.MetadataJson;
import mosaic.music.SongMetadata;
import mosaic.style.Style;
import mosaic.style.Styles;
import org.jspecify.annotations.Nullable;

/**
 * Finds the styles of song files, and keeps what it finds in the reader's cache. Threads may share
 * one.
 */
public final class StyleReader {
  private final SongReader reader;
  private final Styles styles;
  private final String edition;
  private @Nullable StyleFinder finder;

  public StyleReader(SongReader reader, Styles styles) {
    this.reader = reader;
    this.styles = styles;
    this.edition =
        Digests.of(StyleFinder.VERSION + " " + styles.all().stream().map(Style::text).toList());
  }

  public Styles styles() {
    return styles;
  }

  /** Changes whenever the styles or the method do. */
  public String edition() {
    return edition;
  }

  public Grooves groovesOf(AudioFile file, SongMetadata song) {
    String heard = Json.compact(MetadataJson.write(song.named("", "").withChords(List.of())));
    return reader.remembered(
        file.audioHash() + "-styles-" + Digests.of(edition + heard),
        () -> reader.withMono(file, mono -> finder().find(mono, song).write()),
        Grooves::read);
  }

  /** Takes a few seconds the first time. */
  public synchronized StyleFinder finder() {
    if (finder == null) {
      finder = new StyleFinder(styles);
    }
    return finder;
  }
}
