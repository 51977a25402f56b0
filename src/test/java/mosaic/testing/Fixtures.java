package mosaic.testing;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import mosaic.io.TextDecoder;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;

/** Files that an earlier Mosaic stored. They are never changed; a new version adds new ones. */
public final class Fixtures {
  private Fixtures() {}

  public static byte[] bytes(String name) {
    try (InputStream in = Fixtures.class.getResourceAsStream("/mosaic/fixtures/" + name)) {
      return requireNonNull(in, name).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static JsonField json(String name) {
    return Json.parse(TextDecoder.of(bytes(name)));
  }
}
