package mosaic.authoring.formats;

import java.nio.charset.Charset;
import java.util.List;
import mosaic.music.MetadataLayer;
import org.jspecify.annotations.Nullable;

/**
 * What a person can add where a file's content leaves it open. Null leaves it to the content.
 *
 * @param kind what the labels of a list are
 * @param unit of the times in a list
 * @param rate the song's samples in a second
 */
public record ImportHints(
    @Nullable MetadataLayer kind,
    @Nullable Unit unit,
    @Nullable Integer rate,
    @Nullable Charset encoding) {
  public static final ImportHints NONE = new ImportHints(null, null, null, null);

  /** The layers that a plain list can be. */
  public static final List<MetadataLayer> KINDS =
      List.of(
          MetadataLayer.BEATS,
          MetadataLayer.CHORDS,
          MetadataLayer.SECTIONS,
          MetadataLayer.KEYS,
          MetadataLayer.SINGING);

  /** The unit of a list's times. */
  public enum Unit {
    SECONDS,
    MILLISECONDS,
    SAMPLES
  }

  public static ImportHints of(@Nullable MetadataLayer kind) {
    return new ImportHints(kind, null, null, null);
  }
}
