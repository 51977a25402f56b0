package mosaic.authoring.formats;

import java.nio.charset.Charset;
import java.util.List;
import mosaic.music.Layer;
import org.jspecify.annotations.Nullable;

/**
 * What a person can add where a file's content leaves it open. Null leaves it to the content.
 *
 * @param kind what the labels of a list are
 * @param unit of the times in a list
 */
public record Hints(@Nullable Layer kind, @Nullable Unit unit, @Nullable Charset encoding) {
  public static final Hints NONE = new Hints(null, null, null);

  /** The layers that a plain list can be. */
  public static final List<Layer> KINDS =
      List.of(Layer.BEATS, Layer.CHORDS, Layer.SECTIONS, Layer.KEYS);

  /** What a list counts time in. */
  public enum Unit {
    SECONDS,
    MILLISECONDS
  }

  public static Hints of(@Nullable Layer kind) {
    return new Hints(kind, null, null);
  }
}
