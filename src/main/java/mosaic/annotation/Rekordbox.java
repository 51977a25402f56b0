package mosaic.annotation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import mosaic.files.BadInputException;
import mosaic.files.FileNames;
import mosaic.music.KeyNames;
import mosaic.music.Layer;
import mosaic.music.MetadataJson;
import mosaic.music.Meter;
import mosaic.music.SongInfo;
import org.w3c.dom.Element;

/** A rekordbox collection: each track's beat grid, as marks of tempo, and its key. */
final class Rekordbox {
  /** Bounds the memory that a small file of long, fast tracks could ask for. */
  private static final long MAX_BEATS = 5_000_000;

  private Rekordbox() {}

  static List<Annotation> read(Element root) {
    var tracks = new ArrayList<Annotation>();
    long beats = 0;
    // The entries of playlists are called TRACK too, but have neither a grid nor a key.
    for (Element track : Xml.all(root, "TRACK")) {
      if (!Xml.all(track, "TEMPO").isEmpty() || !track.getAttribute("Tonality").isBlank()) {
        Optional<Annotation> read = track(track);
        read.ifPresent(tracks::add);
        beats += read.map(each -> each.content().grid().beats().size()).orElse(0);
      }
      if (beats > MAX_BEATS) {
        throw new BadInputException("it has over " + MAX_BEATS + " beats; export fewer tracks");
      }
    }
    if (tracks.isEmpty()) {
      throw new BadInputException("none of its tracks has a beat grid or a key");
    }
    return tracks;
  }

  private static Optional<Annotation> track(Element track) {
    String title = track.getAttribute("Name").strip();
    String place = "track \"" + title + '"';
    double seconds = Xml.number(track, "TotalTime", place);
    if (seconds < 0 || seconds > MetadataJson.MAX_SECONDS) {
      throw new BadInputException("TotalTime is not the length of a song").in(place);
    }
    var found = new Findings("", Hints.NONE);
    addGrid(Xml.all(track, "TEMPO"), seconds, place, found);
    String key = track.getAttribute("Tonality").strip();
    try {
      found.add(
          Layer.KEYS,
          key.isEmpty() || KeyNames.parse(key).isEmpty()
              ? List.of()
              : List.of(new Label(0, Label.OPEN, key, place)));
    } catch (IllegalArgumentException e) {
      // The key is a free tag, which must not keep a whole collection out.
      found.note(e.getMessage() + ", and was left out");
    }
    SongInfo song = SongInfo.of(seconds, 0).named(title, track.getAttribute("Artist").strip());
    return found.has(Layer.BEATS) || found.has(Layer.KEYS)
        ? Optional.of(found.as("a rekordbox collection", song, fileName(track)))
        : Optional.empty();
  }

  /** Each mark is a beat, from which the grid runs steadily up to the next mark. */
  private static void addGrid(
      List<Element> unsorted, double seconds, String place, Findings found) {
    List<Element> marks =
        unsorted.stream()
            .sorted(Comparator.comparingDouble(m -> Xml.number(m, "Inizio", place)))
            .toList();
    var beats = new ArrayList<Label>();
    var meters = new ArrayList<Label>();
    for (int i = 0; i < marks.size(); i++) {
      Element mark = marks.get(i);
      double start = Xml.number(mark, "Inizio", place);
      double bpm = Xml.number(mark, "Bpm", place);
      if (bpm < 1 || bpm > 1000 || start < MetadataJson.EARLIEST_SECONDS) {
        throw new BadInputException(bpm + " BPM at " + start + " s is not a tempo").in(place);
      }
      var meter =
          new Label(
              i == 0 ? 0 : start,
              Label.OPEN,
              mark.hasAttribute("Metro") ? mark.getAttribute("Metro") : "4/4",
              place);
      if (i == 0 || !meter.text().equals(meters.get(meters.size() - 1).text())) {
        meters.add(meter);
      }
      int count = meter.parsed(Meter::parse).count();
      int first = mark.hasAttribute("Battito") ? (int) Xml.number(mark, "Battito", place) : 1;
      double period = 60 / bpm;
      double next =
          i + 1 < marks.size()
              ? Xml.number(marks.get(i + 1), "Inizio", place) - period / 2
              : seconds;
      for (int n = 0; n == 0 || start + n * period < Math.min(next, seconds); n++) {
        String inBar = Integer.toString(Math.floorMod(first - 1 + n, count) + 1);
        beats.add(new Label(start + n * period, Label.OPEN, inBar, place));
      }
    }
    found.add(Layer.BEATS, beats);
    found.add(Layer.METERS, meters);
  }

  private static String fileName(Element track) {
    String name = FileNames.lastPart(track.getAttribute("Location"));
    // In a path, a plus is itself; so is a per cent sign that starts no escape.
    return URLDecoder.decode(
        name.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
  }
}
