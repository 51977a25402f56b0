package mosaic.authoring.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import mosaic.io.FileNames;
import mosaic.io.Product;
import mosaic.io.XmlWriter;
import mosaic.music.Beat;
import mosaic.music.Key;
import mosaic.music.MetadataLayer;
import mosaic.music.Section;
import mosaic.music.SongMetadata;

/** Writes rekordbox XML: each song's grid and key, and its sections as memory cues. */
public final class RekordboxWriter {
  public static final String FILE_SUFFIX = ".rekordbox.xml";

  /** What the format can hold of an annotation. */
  public static final Set<MetadataLayer> LAYERS =
      Set.of(MetadataLayer.BEATS, MetadataLayer.KEYS, MetadataLayer.SECTIONS);

  private static final int CUE = 0;
  private static final int NO_HOT_CUE = -1;
  private static final int FOLDER = 0;
  private static final int PLAYLIST = 1;
  private static final int BY_TRACK_ID = 0;

  /**
   * A song of the collection.
   *
   * @param path of its file, on the computer that runs the DJ program
   * @param metadata is asked for once, so that a large library is never in memory as a whole
   */
  public record Entry(String path, Supplier<SongMetadata> metadata) {}

  private RekordboxWriter() {}

  /** A collection of one song. */
  public static byte[] write(String path, SongMetadata song) {
    var out = new ByteArrayOutputStream();
    try {
      write(List.of(new Entry(path, () -> song)), out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  /** The songs, and one playlist of them all, since some programs import only playlists. */
  public static void write(List<Entry> songs, OutputStream out) throws IOException {
    XmlWriter xml = new XmlWriter().start("DJ_PLAYLISTS").set("Version", "1.0.0");
    xml.start("PRODUCT").set("Name", Product.NAME).set("Version", Product.VERSION);
    xml.set("Company", "").end();
    xml.start("COLLECTION").set("Entries", songs.size());
    for (int i = 0; i < songs.size(); i++) {
      track(xml, i + 1, songs.get(i).path(), songs.get(i).metadata().get());
      out.write(xml.drain());
    }
    xml.end().start("PLAYLISTS");
    xml.start("NODE").set("Type", FOLDER).set("Name", "ROOT").set("Count", 1);
    xml.start("NODE").set("Type", PLAYLIST).set("Name", Product.NAME);
    xml.set("KeyType", BY_TRACK_ID).set("Entries", songs.size());
    for (int id = 1; id <= songs.size(); id++) {
      xml.start("TRACK").set("Key", id).end();
    }
    out.write(xml.end().end().end().end().drain());
  }

  private static void track(XmlWriter xml, int id, String path, SongMetadata song) {
    String title = song.song().title();
    Key key = song.mainZone().key();
    xml.start("TRACK").set("TrackID", id);
    xml.set("Name", title.isEmpty() ? FileNames.stem(FileNames.lastPart(path)) : title);
    xml.set("Artist", song.song().artist()).set("TotalTime", wholeSeconds(song));
    xml.set("AverageBpm", decimal(song.grid().hasPulse() ? song.grid().bpm() : 0, 2));
    xml.set("Tonality", key == null ? "" : key.shortName()).set("Location", location(path));
    for (SteadyRun run : SteadyRun.allOf(song)) {
      xml.start("TEMPO").set("Inizio", decimal(run.start(), 3)).set("Bpm", decimal(run.bpm(), 2));
      xml.set("Metro", run.meter().toString()).set("Battito", run.place()).end();
    }
    for (Section section : song.sections()) {
      xml.start("POSITION_MARK").set("Name", section.label()).set("Type", CUE);
      xml.set("Start", decimal(Math.max(0, section.time()), 3)).set("Num", NO_HOT_CUE).end();
    }
    xml.end();
  }

  /** Rounded up, and past the last beat, because readers end the grid there. */
  private static double wholeSeconds(SongMetadata song) {
    List<Beat> beats = song.grid().beats();
    double lastBeat = beats.isEmpty() ? 0 : beats.get(beats.size() - 1).time();
    return Math.ceil(Math.max(song.duration(), lastBeat + 0.01));
  }

  /** A URL as rekordbox writes it, with the slashes and a drive's colon as they are. */
  private static String location(String path) {
    String slashed = path.startsWith("/") ? path : "/" + path.replace('\\', '/');
    return "file://localhost"
        + URLEncoder.encode(slashed, UTF_8)
            .replace("+", "%20")
            .replace("%2F", "/")
            .replace("%3A", ":");
  }

  private static String decimal(double number, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", number);
  }
}
