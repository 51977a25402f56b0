package mosaic.authoring.formats;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import mosaic.io.BadInputException;
import mosaic.io.FileNames;
import mosaic.music.BeatGrid;
import mosaic.music.MetadataLayer;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;

/** One song's annotation, as read from a file or to be written to one. */
public final class Annotation {
  private final String format;
  private final SongInfo song;
  private final Supplier<SongMetadata> content;
  private final Set<MetadataLayer> layers;
  private final List<String> notes;
  private final String path;

  /** A track of a collection, whose content is made only when it is asked for. */
  Annotation(
      String format,
      SongInfo song,
      Supplier<SongMetadata> content,
      Set<MetadataLayer> layers,
      Collection<String> notes,
      String path) {
    this.format = format;
    this.song = song;
    this.content = content;
    this.layers = Collections.unmodifiableSet(new TreeSet<>(layers));
    this.notes = List.copyOf(notes);
    this.path = path;
  }

  Annotation(
      String format, SongMetadata content, Set<MetadataLayer> layers, Collection<String> notes) {
    this(format, content.song(), () -> content, layers, notes, "");
  }

  /** Every layer that a song has. */
  public static Annotation of(SongMetadata song) {
    return new Annotation("Mosaic metadata", song, MetadataLayer.in(song), List.of());
  }

  /** The name of the detected format, for display. */
  public String format() {
    return format;
  }

  public SongInfo song() {
    return song;
  }

  /** Layers that are not in {@link #layers} are empty, or have their defaults. */
  public SongMetadata content() {
    return content.get();
  }

  /** The layers that the file contains. */
  public Set<MetadataLayer> layers() {
    return layers;
  }

  /** The name of the song's file, where a collection gives one, or else empty. */
  public String audioFile() {
    return FileNames.lastPart(path);
  }

  /** How the file names its song. The path is empty unless a DJ program gave one. */
  public ListedTrack listed() {
    return ListedTrack.of(path, song);
  }

  /** Whether this is a DJ program's grid, whose times depend on that program's decoder. */
  public boolean isDjGrid() {
    return !path.isEmpty() && layers.contains(MetadataLayer.BEATS);
  }

  /** What was assumed or left out, which the user should know. */
  public List<String> notes() {
    return notes;
  }

  /** Just one of the layers, which must be there. */
  public Annotation only(MetadataLayer layer) {
    if (!layers.contains(layer)) {
      throw new BadInputException("it has no " + layer + ", only " + summary());
    }
    SongMetadata all = content();
    var kept =
        new SongMetadata(
            SongInfo.of(all.song().duration(), 0).named(song.title(), song.artist()),
            layer == MetadataLayer.KEYS ? all.zones() : List.of(),
            layer == MetadataLayer.BEATS ? all.grid() : BeatGrid.EMPTY,
            layer == MetadataLayer.CHORDS ? all.chords() : List.of(),
            layer == MetadataLayer.SECTIONS ? all.sections() : List.of());
    return new Annotation(
        format,
        kept.withSinging(layer == MetadataLayer.SINGING ? all.singing() : null),
        Set.of(layer),
        notes);
  }

  /** A copy with every time moved later by {@code seconds}. */
  public Annotation shifted(double seconds) {
    return new Annotation(format, content().shifted(seconds), layers, notes);
  }

  /** The layers in words, such as "beats, chords". */
  public String summary() {
    return layers.stream().map(MetadataLayer::toString).collect(Collectors.joining(", "));
  }

  /**
   * How likely it is that this track of a collection is a certain song: 0 if it is not, and more
   * for each of its file's name, its title, its artist and its length that agree.
   */
  public int likenessTo(String fileName, SongInfo other) {
    return listed().likenessTo(ListedTrack.of(fileName, other));
  }
}
