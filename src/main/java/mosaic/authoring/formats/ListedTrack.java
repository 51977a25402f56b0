package mosaic.authoring.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import mosaic.audio.tags.RawTag;
import mosaic.io.FileNames;
import mosaic.music.MetadataJson;
import mosaic.music.SongInfo;

/**
 * How a collection or a playlist names a song. The path is only ever compared, and never opened.
 *
 * @param path as on the computer that wrote it, with forward slashes
 * @param seconds 0 if the length is not given
 */
public record ListedTrack(String path, String title, String artist, double seconds) {
  /** Lists give whole seconds. A larger difference means a different edit of the song. */
  private static final double LENGTH_TOLERANCE_SECONDS = 3;

  private static final int LONGEST_PATH = 1000;

  public ListedTrack {
    path = path.substring(Math.max(0, path.length() - LONGEST_PATH)).replace('\\', '/');
    title = RawTag.tidy(title);
    artist = RawTag.tidy(artist);
    seconds = seconds > 0 && seconds <= MetadataJson.MAX_SECONDS ? seconds : 0;
  }

  public static ListedTrack of(String path, SongInfo song) {
    return new ListedTrack(path, song.title(), song.artist(), song.duration());
  }

  /** Undoes a URL's escapes. A plus sign is literal, as is a per cent sign that starts none. */
  static String pathOf(String url) {
    return URLDecoder.decode(
        url.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
  }

  /** The artist and the title or, without a title, the file's name. */
  public String displayName() {
    if (title.isEmpty()) {
      return RawTag.tidy(FileNames.lastPart(path));
    }
    return artist.isEmpty() ? title : artist + " – " + title;
  }

  /** 0 if the two are different songs, and more for each of file, title and artist that agree. */
  int likenessTo(ListedTrack other) {
    if (differsInLength(other)) {
      return 0;
    }
    boolean sameFile = alike(fileStem(), other.fileStem());
    boolean sameArtist = alike(artist, other.artist);
    boolean sameTitle =
        alike(title, other.title) && (sameArtist || artist.isEmpty() || other.artist.isEmpty());
    return sameFile || sameTitle
        ? (sameFile ? 2 : 0) + (sameTitle ? 1 : 0) + (sameArtist ? 1 : 0)
        : 0;
  }

  boolean differsInLength(ListedTrack other) {
    return seconds > 0
        && other.seconds > 0
        && Math.abs(seconds - other.seconds) > LENGTH_TOLERANCE_SECONDS;
  }

  String fileStem() {
    return FileNames.stem(FileNames.lastPart(path)).strip();
  }

  private static boolean alike(String one, String other) {
    return !one.isEmpty() && FileNames.comparable(one).equals(FileNames.comparable(other));
  }
}
