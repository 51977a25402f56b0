package mosaic.testing;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static mosaic.testing.TagBytes.ascii;
import static mosaic.testing.TagBytes.joined;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Objects;

/** Small files of DJ programs, built from the descriptions of their formats. */
public final class DjFiles {
  public static final String TRAKTOR =
      """
      <?xml version="1.0" encoding="UTF-8" standalone="no"?>
      <NML VERSION="19"><COLLECTION ENTRIES="2">
        <ENTRY TITLE="Tide &lt;b&gt;" ARTIST="Band">
          <LOCATION DIR="/:Music/:" FILE="tide.mp3" VOLUME="C:"/>
          <INFO KEY="1d" PLAYTIME="5" PLAYTIME_FLOAT="4.2"/>
          <TEMPO BPM="60.000000"/><MUSICAL_KEY VALUE="21"/>
          <CUE_V2 NAME="AutoGrid" TYPE="4" START="1100.0"/>
          <CUE_V2 NAME="Faster" TYPE="4" START="3100.0"><GRID BPM="120.0"/></CUE_V2>
          <CUE_V2 NAME="n.n." TYPE="0" START="100.0"/>
          <CUE_V2 NAME="Drop" TYPE="0" START="3100.0"/>
        </ENTRY>
        <ENTRY TITLE="Horn"><LOCATION DIR="/:" FILE="horn.wav" VOLUME="C:"/><TEMPO BPM="0"/></ENTRY>
      </COLLECTION><PLAYLISTS><NODE TYPE="FOLDER" NAME="$ROOT"><SUBNODES>
        <NODE TYPE="PLAYLIST" NAME="_LOOPS"><PLAYLIST ENTRIES="0"/></NODE>
        <NODE TYPE="FOLDER" NAME="Gigs"><SUBNODES><NODE TYPE="PLAYLIST" NAME="Friday"><PLAYLIST>
          <ENTRY><PRIMARYKEY TYPE="TRACK" KEY="C:/:horn.wav"/></ENTRY>
          <ENTRY><PRIMARYKEY TYPE="TRACK" KEY="C:/:Music/:tide.mp3"/></ENTRY>
          <ENTRY><PRIMARYKEY TYPE="TRACK" KEY="D:/:Old/:gone.mp3"/></ENTRY>
        </PLAYLIST></NODE></SUBNODES></NODE>
      </SUBNODES></NODE></PLAYLISTS></NML>
      """;

  public static final String M3U =
      """
      #EXTM3U
      #EXTINF:184 logo="a,b",Zoë - Tide, at Night
      C:\\Music\\01 Tide.mp3

      file:///home/a/My%20Horn+1.wav
      #EXTINF:-1,Radio
      ../100%25.flac
      """;

  private DjFiles() {}

  /** Written by SQLite itself, from the {@code mixxx.sql} beside it. */
  public static byte[] mixxx() {
    try (InputStream in =
        DjFiles.class.getResourceAsStream("/mosaic/authoring/formats/mixxx.sqlite")) {
      return Objects.requireNonNull(in).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static byte[] crate() {
    return joined(
        field("vrsn", "1.0/Serato ScratchLive Crate".getBytes(UTF_16BE)),
        field("otrk", field("ptrk", "Music/Zoë.mp3".getBytes(UTF_16BE))));
  }

  /** Two beats from 1.25 s to 3.25 s, and 120 BPM from there. */
  public static byte[] seratoGrid() {
    ByteBuffer grid = ByteBuffer.allocate(23).putShort((short) 0x0100).putInt(2);
    grid.putFloat(1.25f).putInt(2).putFloat(3.25f).putFloat(120);
    return object("Serato BeatGrid", grid.array());
  }

  /** The cue "Drop" at 3.25 s. */
  public static byte[] seratoCues() {
    byte[] cue = joined(ByteBuffer.allocate(12).putInt(2, 3250).array(), ascii("Drop\0"));
    byte[] entries =
        joined(ascii("\1\1"), field("COLOR\0", new byte[4]), field("CUE\0", cue), new byte[1]);
    return object("Serato Markers2", joined(ascii("\1\1" + base64(entries)), new byte[9]));
  }

  /** An ID3v2.3 tag with both objects. */
  public static byte[] seratoId3() {
    byte[] frames = joined(frame(seratoGrid()), frame(seratoCues()));
    byte[] size = {0, 0, (byte) (frames.length >> 7), (byte) (frames.length & 0x7F)};
    return joined(ascii("ID3\3\0\0"), size, frames);
  }

  public static byte[] seratoFlac() {
    byte[] comments =
        joined(
            TagBytes.numbers(1),
            ascii("x"),
            TagBytes.numbers(2),
            comment("SERATO_BEATGRID=" + base64(seratoGrid())),
            comment("SERATO_MARKERS_V2=" + base64(seratoCues())));
    return joined(
        ascii("fLaC"),
        bigEndian(34),
        new byte[34],
        bigEndian(0x84 << 24 | comments.length),
        comments);
  }

  public static byte[] seratoMp4() {
    byte[] items = joined(item("beatgrid", seratoGrid()), item("markersv2", seratoCues()));
    return box("moov", box("udta", box("meta", joined(new byte[4], box("ilst", items)))));
  }

  /** In lines of 72 letters, without padding. */
  public static String base64(byte[] bytes) {
    return Base64.getMimeEncoder(72, ascii("\n")).withoutPadding().encodeToString(bytes);
  }

  private static byte[] object(String name, byte[] data) {
    return joined(ascii("application/octet-stream\0\0" + name + "\0"), data);
  }

  private static byte[] frame(byte[] object) {
    return joined(ascii("GEOB"), bigEndian(object.length + 1), new byte[3], object);
  }

  private static byte[] comment(String text) {
    return joined(TagBytes.numbers(text.length()), text.getBytes(UTF_8));
  }

  private static byte[] item(String name, byte[] object) {
    return box(
        "----",
        joined(
            box("mean", ascii("\0\0\0\0com.serato.dj")),
            box("name", ascii("\0\0\0\0" + name)),
            box("data", joined(bigEndian(1), new byte[4], ascii(base64(object))))));
  }

  private static byte[] box(String type, byte[] body) {
    return joined(bigEndian(body.length + 8), ascii(type), body);
  }

  private static byte[] field(String kind, byte[] body) {
    return joined(ascii(kind), bigEndian(body.length), body);
  }

  private static byte[] bigEndian(int number) {
    return ByteBuffer.allocate(Integer.BYTES).putInt(number).array();
  }
}
