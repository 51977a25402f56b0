package mosaic.authoring.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mosaic.audio.tags.SeratoTags;
import mosaic.io.BadInputException;
import mosaic.io.FileNames;

/** Serato's grid and cues, which it keeps in a song's own tags, and its crates. */
public final class SeratoFormat {
  static final String CRATE_SIGNATURE = "vrsn\0";

  private static final String GRID = "Serato BeatGrid";
  private static final String MARKERS = "Serato Markers2";
  private static final int GRID_HEADER_BYTES = 6;
  private static final short GRID_VERSION = 0x0100;
  private static final int MARKER_BYTES = 8;
  private static final int VERSION_BYTES = 2;
  private static final int CUE_NAME_OFFSET = 12;
  private static final int FIELD_HEADER_BYTES = 8;

  private SeratoFormat() {}

  /** Whether Serato has analysed a song's file. */
  public static boolean isIn(Path song) {
    return SeratoTags.of(song).containsKey(GRID);
  }

  /**
   * Empty if the file has neither a grid nor a named cue.
   *
   * @param listed gives the song's length, up to which the grid runs
   */
  public static Optional<Annotation> read(Path song, ListedTrack listed) {
    Map<String, byte[]> tags = SeratoTags.of(song);
    var found = new CollectionTrack(listed);
    if (tags.containsKey(GRID)) {
      List<TempoMark> marks = marks(ByteBuffer.wrap(tags.get(GRID)));
      found.grid(() -> marks);
    }
    if (tags.containsKey(MARKERS)) {
      addCues(ByteBuffer.wrap(SeratoTags.fromBase64(tags.get(MARKERS))), found);
    }
    return found.as("a song with Serato's tags");
  }

  /** Each marker has its time in seconds, and the beats up to the next. The last has a tempo. */
  private static List<TempoMark> marks(ByteBuffer grid) {
    if (grid.limit() < GRID_HEADER_BYTES || grid.getShort() != GRID_VERSION) {
      throw new BadInputException("its Serato grid is of an unknown version");
    }
    int count = grid.getInt();
    if (count < 0 || count > grid.remaining() / MARKER_BYTES) {
      throw new BadInputException("its Serato grid is cut short");
    }
    var marks = new ArrayList<TempoMark>();
    int place = 1;
    for (int i = 1; i < count; i++) {
      double start = grid.getFloat();
      int beats = grid.getInt();
      double seconds = grid.getFloat(grid.position()) - start;
      TempoMark mark = TempoMark.of(start, 60.0 * beats / seconds, place);
      marks.add(mark);
      place = mark.placeAfter(beats);
    }
    if (count > 0) {
      marks.add(TempoMark.of(grid.getFloat(), grid.getFloat(), place));
    }
    return TempoMark.fromTheStart(marks);
  }

  /** After a version, each entry has a kind, a length and a body. A cue's time is in ms. */
  private static void addCues(ByteBuffer markers, CollectionTrack found) {
    markers.position(Math.min(VERSION_BYTES, markers.limit()));
    for (String kind = text(markers); markers.remaining() >= Integer.BYTES; kind = text(markers)) {
      int length = markers.getInt();
      if (length < 0 || length > markers.remaining()) {
        return;
      }
      ByteBuffer body = markers.slice(markers.position(), length);
      if (kind.equals("CUE") && length > CUE_NAME_OFFSET) {
        found.cue(body.getInt(2) / 1000.0, text(body.position(CUE_NAME_OFFSET)));
      }
      markers.position(markers.position() + length);
    }
  }

  /** Reads up to and including a zero byte. */
  private static String text(ByteBuffer in) {
    var text = new ByteArrayOutputStream();
    for (byte next; in.hasRemaining() && (next = in.get()) != 0; ) {
      text.write(next);
    }
    return text.toString(UTF_8);
  }

  /** A crate's file name has "%%" after each crate that it is in. */
  static DjCollection crate(String fileName, byte[] bytes) {
    List<ListedTrack> entries =
        fields(ByteBuffer.wrap(bytes), "otrk").stream()
            .flatMap(track -> fields(track, "ptrk").stream())
            .map(path -> new ListedTrack(UTF_16BE.decode(path).toString(), "", "", 0))
            .toList();
    return DjCollection.ofPlaylist(FileNames.stem(fileName).replace("%%", " / "), entries);
  }

  /** The bodies of the fields of one kind. A field starts with four letters and a length. */
  private static List<ByteBuffer> fields(ByteBuffer in, String kind) {
    var bodies = new ArrayList<ByteBuffer>();
    for (int at = 0; at < in.limit(); ) {
      int start = at + FIELD_HEADER_BYTES;
      int length = start > in.limit() ? -1 : in.getInt(at + 4);
      if (length < 0 || length > in.limit() - start) {
        throw new BadInputException("it is a Serato crate that is cut short");
      } else if (ISO_8859_1.decode(in.slice(at, 4)).toString().equals(kind)) {
        bodies.add(in.slice(start, length));
      }
      at = start + length;
    }
    return bodies;
  }
}
