package mosaic.folder;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import mosaic.audio.StemBox;
import mosaic.io.FileNames;
import mosaic.music.Stem;
import org.jspecify.annotations.Nullable;

/**
 * A file, or a stream of one, that may hold a stem of some song.
 *
 * @param stream its place among the audio streams of a stem MP4; 0 for a file of its own
 * @param name what its owner calls it
 * @param set is the same for the files of one separation, which alone may be added together
 * @param layout of its name; null for an attached file and for a stream
 */
public record StemFile(
    Path path,
    int stream,
    String name,
    StemLabel label,
    String set,
    StemName.@Nullable Layout layout) {
  /** A file whose name, a path from the top of its library, is that of a stem. */
  public static StemFile named(Path path, String name) {
    StemName parsed = StemName.of(name).orElseThrow();
    String shown = parsed.layout() == StemName.Layout.FOLDER ? name : FileNames.lastPart(name);
    return new StemFile(path, 0, shown, parsed.label(), parsed.set(), parsed.layout());
  }

  /** A file that a user has attached to a song. */
  public static StemFile attached(Path path, String name, Stem stem) {
    return new StemFile(path, 0, name, StemLabel.of(stem), "", null);
  }

  /** The stems inside a song's file, if it is a stem MP4. */
  static List<StemFile> inside(Path song) {
    List<String> names = StemBox.names(song);
    return IntStream.range(0, names.size())
        .mapToObj(
            i ->
                new StemFile(
                    song, i + 1, names.get(i), StemLabel.ofStream(names.get(i)), "/", null))
        .toList();
  }

  /** Whether it plays at its own level and length. Other programs' files are corrected. */
  boolean asIs() {
    return layout == null || layout == StemName.Layout.MOSAIC;
  }

  /** Whether its name says that it was separated from the song, and not mixed anew. */
  boolean isSeparated() {
    return layout != null && layout != StemName.Layout.OTHER;
  }

  boolean isStream() {
    return stream > 0;
  }
}
