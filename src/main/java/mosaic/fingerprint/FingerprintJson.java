package mosaic.fingerprint;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Base64;
import java.util.List;
import mosaic.io.json.JsonField;
import mosaic.music.MetadataJson;

/** The {@code fingerprint} field of a recipe's song, and of a metadata file. */
public final class FingerprintJson {
  private static final String NAME = "fingerprint";
  private static final int MAX_PARTS = 20_000;
  private static final int MAX_FRAME = (int) (MetadataJson.MAX_SECONDS / Fingerprint.FRAME_SECONDS);

  private FingerprintJson() {}

  /** The fingerprinted excerpts in {@code owner}; empty if it lacks the field. */
  public static List<Fingerprint> read(JsonField owner) {
    JsonField field = owner.get(NAME);
    if (field.isPresent()
        && field.get("version").integer(1, Integer.MAX_VALUE) > Fingerprint.VERSION) {
      throw field.get("version").fault("is newer than this Mosaic; update Mosaic");
    }
    return field.get("parts").list(MAX_PARTS, FingerprintJson::part);
  }

  public static ObjectNode put(ObjectNode owner, List<Fingerprint> parts) {
    if (!parts.isEmpty()) {
      ArrayNode list = owner.putObject(NAME).put("version", Fingerprint.VERSION).putArray("parts");
      for (Fingerprint part : parts) {
        list.addObject()
            .put("frame", part.first())
            .put("bits", Base64.getEncoder().encodeToString(part.bytes()));
      }
    }
    return owner;
  }

  private static Fingerprint part(JsonField part) {
    int first = part.get("frame").integer(0, MAX_FRAME);
    return part.get("bits").parsed(text -> Fingerprint.fromBytes(first, decode(text)));
  }

  private static byte[] decode(String text) {
    try {
      return Base64.getDecoder().decode(text.replaceAll("\\s", ""));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("is damaged: it is not Base64", e);
    }
  }
}
