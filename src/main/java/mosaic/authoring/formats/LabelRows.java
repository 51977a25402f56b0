package mosaic.authoring.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import mosaic.music.Beat;
import mosaic.music.MetadataLayer;
import mosaic.music.SongMetadata;
import mosaic.music.Timed;
import mosaic.music.Zone;

/** A layer of a song as the rows of a file. */
final class LabelRows {
  /** The last event's length if the song's duration is unknown. */
  private static final double UNKNOWN_SECONDS = 1;

  private LabelRows() {}

  static List<Label> of(SongMetadata song, MetadataLayer layer) {
    return switch (layer) {
      case BEATS -> song.grid().beats().stream().map(LabelRows::of).toList();
      case CHORDS -> lasting(song, song.chords(), song::labelOf);
      case SECTIONS ->
          lasting(song, song.sections(), s -> s.label().replaceAll("\\p{Cntrl}|\\R", " "));
      case KEYS -> lasting(song, changes(song, LabelRows::key), LabelRows::key);
      case METERS -> lasting(song, changes(song, LabelRows::meter), LabelRows::meter);
      case SINGING -> PhraseRows.of(song);
      default -> List.of();
    };
  }

  /** A time with a decimal point, whatever the locale. */
  static String seconds(double time) {
    return String.format(Locale.ROOT, "%.6f", time);
  }

  private static Label of(Beat beat) {
    String place = beat.place() == Beat.UNCOUNTED ? "" : Integer.toString(beat.place());
    return new Label(beat.time(), beat.time(), place, "");
  }

  private static String key(Zone zone) {
    return zone.key() == null ? "N" : zone.key().toString().replace(' ', ':');
  }

  private static String meter(Zone zone) {
    return zone.meter().toString();
  }

  /** The zones at which something changes. */
  private static List<Zone> changes(SongMetadata song, Function<Zone, String> what) {
    List<Zone> zones = song.zones();
    return IntStream.range(0, zones.size())
        .filter(i -> i == 0 || !what.apply(zones.get(i)).equals(what.apply(zones.get(i - 1))))
        .mapToObj(zones::get)
        .toList();
  }

  private static <T extends Timed> List<Label> lasting(
      SongMetadata song, List<T> events, Function<T, String> text) {
    var labels = new ArrayList<Label>();
    for (int i = 0; i < events.size(); i++) {
      double start = events.get(i).time();
      double last = song.duration() > start ? song.duration() : start + UNKNOWN_SECONDS;
      double end = i + 1 < events.size() ? events.get(i + 1).time() : last;
      labels.add(new Label(start, end, text.apply(events.get(i)), ""));
    }
    return labels;
  }
}
