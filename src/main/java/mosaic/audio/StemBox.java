package mosaic.audio;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import mosaic.audio.tags.Mp4Box;
import mosaic.io.BadInputException;
import mosaic.io.json.Json;

/**
 * The box {@code moov/udta/stem} of a stem MP4 (Native Instruments, Mixxx). Its JSON names the four
 * audio streams that follow the mix.
 */
public final class StemBox {
  public static final int STEMS = 4;

  private static final int MOST_JSON_BYTES = 1 << 16;

  private StemBox() {}

  /** The names of the stems; empty for any other file, or if the box is damaged. */
  public static List<String> names(Path path) {
    try (FileChannel file = FileChannel.open(path)) {
      byte[] json = Mp4Box.at(file, "moov", "udta", "stem").read(file, MOST_JSON_BYTES);
      int length = json.length;
      while (length > 0 && json[length - 1] == 0) {
        length--; // Some writers end the text with a zero byte.
      }
      List<String> names =
          Json.parse(new ByteArrayInputStream(json, 0, length))
              .get("stems")
              .list(STEMS, stem -> stem.get("name").text());
      return names.size() == STEMS ? names : List.of();
    } catch (IOException | BadInputException e) {
      return List.of();
    }
  }
}
