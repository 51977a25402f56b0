package mosaic.audio.tags;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HexFormat;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;

/** One tag's title and artist, in UTF-8 or in an unknown code page. Empty where it has none. */
@SuppressWarnings("ArrayRecordComponent")
public record RawTag(byte[] title, byte[] artist) {
  static final int MOST_BYTES = 2000;
  private static final int LONGEST = 200;

  public static RawTag read(JsonField tag) {
    HexFormat hex = HexFormat.of();
    return new RawTag(
        hex.parseHex(tag.get("title").text()), hex.parseHex(tag.get("artist").text()));
  }

  /** A tag's text on one line, with composed accents, and as long as a recipe allows at most. */
  public static String tidy(String text) {
    String clean =
        Normalizer.normalize(text, Normalizer.Form.NFC).replaceAll("[\\p{Cc}\\uFEFF]", " ").strip();
    int end = Math.min(clean.length(), LONGEST);
    return clean.substring(
        0, end > 0 && Character.isHighSurrogate(clean.charAt(end - 1)) ? end - 1 : end);
  }

  public ObjectNode json() {
    return Json.object().put("title", hex(title)).put("artist", hex(artist));
  }

  private static String hex(byte[] text) {
    return HexFormat.of().formatHex(Arrays.copyOf(text, Math.min(text.length, MOST_BYTES)));
  }
}
