package mosaic.authoring.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import mosaic.authoring.formats.SafeXml.Element;
import mosaic.io.BadInputException;
import mosaic.io.FileNames;
import mosaic.music.KeyNames;
import mosaic.music.MetadataJson;
import mosaic.music.MetadataLayer;
import mosaic.music.Meter;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;

/**
 * A rekordbox collection: each track's beat grid, as marks of tempo, and its key. The marks are all
 * checked at once, but become beats only for the tracks that are used.
 */
final class RekordboxFormat {
  private static final String FORMAT = "a rekordbox collection";
  private static final int MAX_TRACKS = 50_000;
  private static final double FASTEST_BPM = 1000;

  /** A beat, from which the grid runs steadily up to the next mark. */
  private record Mark(double start, double period, Meter meter, int place) {}

  private RekordboxFormat() {}

  static List<Annotation> read(Element root) {
    var tracks = new ArrayList<Annotation>();
    // The entries of playlists are called TRACK too, but have neither a grid nor a key.
    for (Element track : root.all("TRACK")) {
      if (!track.all("TEMPO").isEmpty() || !track.text("Tonality").isEmpty()) {
        track(track).ifPresent(tracks::add);
      }
      if (tracks.size() > MAX_TRACKS) {
        throw new BadInputException("it has over " + MAX_TRACKS + " tracks; export fewer");
      }
    }
    if (tracks.isEmpty()) {
      throw new BadInputException("none of its tracks has a beat grid or a key");
    }
    return tracks;
  }

  private static Optional<Annotation> track(Element track) {
    String place = "track \"" + track.text("Name") + '"';
    double seconds = track.number("TotalTime", place);
    if (seconds < 0 || seconds > MetadataJson.MAX_SECONDS) {
      throw BadInputException.at(place, "TotalTime is not the length of a song");
    }
    List<Mark> marks =
        track.all("TEMPO").stream()
            .map(mark -> mark(mark, place))
            .sorted(Comparator.comparingDouble(Mark::start))
            .toList();
    if (IntStream.range(0, marks.size()).mapToLong(i -> beatsFrom(i, marks, seconds)).sum()
        > MetadataJson.MAX_EVENTS) {
      throw BadInputException.at(place, "it has over " + MetadataJson.MAX_EVENTS + " beats");
    }
    var notes = new ArrayList<String>();
    List<Label> key = key(track.text("Tonality"), place, notes);
    var layers =
        new HashSet<>(
            marks.isEmpty() ? Set.of() : Set.of(MetadataLayer.BEATS, MetadataLayer.METERS));
    if (!key.isEmpty()) {
      layers.add(MetadataLayer.KEYS);
    }
    SongInfo song = SongInfo.of(seconds, 0).named(track.text("Name"), track.text("Artist"));
    return layers.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Annotation(
                FORMAT,
                song,
                () -> content(song, marks, key, place),
                layers,
                notes,
                fileName(track)));
  }

  /** The key tag is free text, so an unreadable one must not fail the whole import. */
  private static List<Label> key(String tag, String place, List<String> notes) {
    try {
      return tag.isEmpty() || KeyNames.parse(tag).isEmpty()
          ? List.of()
          : List.of(new Label(0, Label.OPEN, tag, place));
    } catch (IllegalArgumentException e) {
      notes.add(e.getMessage() + ", and was left out");
      return List.of();
    }
  }

  private static Mark mark(Element mark, String place) {
    double start = mark.number("Inizio", place);
    double bpm = mark.number("Bpm", place);
    if (bpm < 1
        || bpm > FASTEST_BPM
        || start < MetadataJson.EARLIEST_SECONDS
        || start > MetadataJson.MAX_SECONDS) {
      throw BadInputException.at(place, bpm + " BPM at " + start + " s is not a tempo");
    }
    Meter meter =
        mark.has("Metro")
            ? new Label(start, Label.OPEN, mark.text("Metro"), place).parsed(Meter::parse)
            : Meter.FOUR_FOUR;
    return new Mark(
        start, 60 / bpm, meter, mark.has("Battito") ? (int) mark.number("Battito", place) : 1);
  }

  private static int beatsFrom(int index, List<Mark> marks, double seconds) {
    Mark mark = marks.get(index);
    double next =
        index + 1 < marks.size() ? marks.get(index + 1).start() - mark.period() / 2 : seconds;
    return (int) Math.max(1, Math.ceil((Math.min(next, seconds) - mark.start()) / mark.period()));
  }

  private static SongMetadata content(
      SongInfo song, List<Mark> marks, List<Label> key, String place) {
    var beats = new ArrayList<Label>();
    var meters = new ArrayList<Label>();
    for (int i = 0; i < marks.size(); i++) {
      Mark mark = marks.get(i);
      if (i == 0 || !mark.meter().equals(marks.get(i - 1).meter())) {
        meters.add(
            new Label(i == 0 ? 0 : mark.start(), Label.OPEN, mark.meter().toString(), place));
      }
      for (int n = 0, count = beatsFrom(i, marks, song.duration()); n < count; n++) {
        int inBar = Math.floorMod(mark.place() - 1L + n, mark.meter().count()) + 1;
        beats.add(
            new Label(
                mark.start() + n * mark.period(), Label.OPEN, Integer.toString(inBar), place));
      }
    }
    var found = new AnnotationBuilder("", ImportHints.NONE);
    found.add(MetadataLayer.BEATS, beats);
    found.add(MetadataLayer.METERS, meters);
    found.add(MetadataLayer.KEYS, key);
    return found.as(FORMAT, song).content();
  }

  private static String fileName(Element track) {
    String name = FileNames.lastPart(track.text("Location"));
    // In a path, a plus sign is literal, as is a per cent sign that starts no escape.
    return URLDecoder.decode(
        name.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
  }
}
