package mosaic.audio;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.util.Map;
import java.util.TreeMap;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;

/**
 * The tags of an exported file. Empty ones are left out.
 *
 * @param key as DJs' programs write it, such as "F#m"
 * @param credits the songs that are in it
 */
public record Tags(String title, String bpm, String key, String credits) {
  public static final Tags NONE = new Tags("", "", "", "");

  private static final byte UTF_8_TEXT = 3;

  public static Tags read(JsonField tags) {
    return new Tags(
        tags.get("title").text(),
        tags.get("bpm").text(),
        tags.get("key").text(),
        tags.get("credits").text());
  }

  /** By their names in FLAC and Ogg files. */
  public Map<String, String> vorbisComments() {
    var comments =
        new TreeMap<>(Map.of("TITLE", title, "BPM", bpm, "INITIALKEY", key, "COMMENT", credits));
    comments.values().removeIf(String::isEmpty);
    return comments;
  }

  /** As ID3v2.4, for MP3 and WAV. FFmpeg would put the credits in a frame that players hide. */
  public byte[] id3() {
    var frames = new ByteArrayOutputStream();
    addFrame(frames, "TIT2", "", title);
    addFrame(
        frames,
        "TBPM",
        "",
        bpm.isEmpty() ? "" : Long.toString(Math.round(Double.parseDouble(bpm))));
    addFrame(frames, "TKEY", "", key);
    addFrame(frames, "COMM", "eng\0", credits); // The language, and an empty description.
    var tag = new ByteArrayOutputStream();
    tag.writeBytes("ID3\4\0\0".getBytes(US_ASCII));
    addSize(tag, frames.size());
    tag.writeBytes(frames.toByteArray());
    return tag.toByteArray();
  }

  ObjectNode json() {
    return Json.object()
        .put("title", title)
        .put("bpm", bpm)
        .put("key", key)
        .put("credits", credits);
  }

  private static void addFrame(ByteArrayOutputStream out, String id, String head, String text) {
    if (!text.isEmpty()) {
      byte[] body = (head + text).getBytes(UTF_8);
      out.writeBytes(id.getBytes(US_ASCII));
      addSize(out, body.length + 1);
      out.writeBytes(new byte[] {0, 0, UTF_8_TEXT});
      out.writeBytes(body);
    }
  }

  /** Seven bits to a byte, so that no size looks like the start of an MP3 frame. */
  private static void addSize(ByteArrayOutputStream out, int size) {
    for (int shift = 21; shift >= 0; shift -= 7) {
      out.write((size >> shift) & 0x7F);
    }
  }
}
