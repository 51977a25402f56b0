package mosaic.annotation;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import mosaic.files.BadInputException;
import mosaic.files.FileNames;
import mosaic.music.BeatGrid;
import mosaic.music.Layer;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;

/**
 * What a file says about one song.
 *
 * @param format what the file turned out to be, in a user's words
 * @param layers those that the file has; the rest of {@code content} is empty or a default
 * @param notes what was assumed or left out, which the user should know
 * @param audioFile the name of the song's file, where a collection gives one, or else empty
 */
public record Annotation(
    String format, SongMetadata content, Set<Layer> layers, List<String> notes, String audioFile) {
  public Annotation {
    layers = Collections.unmodifiableSet(new TreeSet<>(layers));
    notes = List.copyOf(notes);
  }

  /** All that is known of a song. */
  public static Annotation of(SongMetadata song) {
    return new Annotation("Mosaic metadata", song, Layer.in(song), List.of(), "");
  }

  /** Just one of the layers, which must be there. */
  public Annotation only(Layer layer) {
    if (!layers.contains(layer)) {
      throw new BadInputException("it has no " + layer + ", only " + summary());
    }
    SongInfo info = content.song();
    var kept =
        new SongMetadata(
            SongInfo.of(info.duration(), 0).named(info.title(), info.artist()),
            layer == Layer.KEYS ? content.zones() : List.of(),
            layer == Layer.BEATS ? content.grid() : BeatGrid.EMPTY,
            layer == Layer.CHORDS ? content.chords() : List.of(),
            layer == Layer.SECTIONS ? content.sections() : List.of());
    return new Annotation(format, kept, Set.of(layer), notes, audioFile);
  }

  /** The same, that much later. */
  public Annotation shifted(double seconds) {
    return new Annotation(format, content.shifted(seconds), layers, notes, audioFile);
  }

  /** The layers in words, such as "beats, chords". */
  public String summary() {
    return layers.stream().map(Layer::toString).collect(Collectors.joining(", "));
  }

  /**
   * How likely it is that this track of a collection is a certain song: 0 if it is not, and more
   * for each of its file's name, its title, its artist and its length that agree.
   */
  public int likenessTo(String fileName, SongInfo song) {
    SongInfo own = content.song();
    boolean sameFile = alike(stem(audioFile), stem(fileName));
    boolean sameArtist = alike(own.artist(), song.artist());
    boolean sameTitle =
        alike(own.title(), song.title())
            && (sameArtist || own.artist().isEmpty() || song.artist().isEmpty());
    // Collections give whole seconds. Another length is another edit, whose bars are elsewhere.
    boolean otherLength = own.duration() > 0 && Math.abs(own.duration() - song.duration()) > 3;
    if (otherLength || !(sameFile || sameTitle)) {
      return 0;
    }
    return (sameFile ? 2 : 0) + (sameTitle ? 1 : 0) + (sameArtist ? 1 : 0);
  }

  private static String stem(String path) {
    return FileNames.stem(FileNames.lastPart(path));
  }

  private static boolean alike(String one, String other) {
    return !one.isBlank()
        && FileNames.comparable(one.strip()).equals(FileNames.comparable(other.strip()));
  }
}
