package mosaic.authoring.formats;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import mosaic.audio.tags.RawTag;
import mosaic.io.BadInputException;
import mosaic.music.KeyNames;
import mosaic.music.MetadataJson;
import mosaic.music.MetadataLayer;
import mosaic.music.Meter;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;

/**
 * Gathers a DJ program's grid, key and cues for one track. All is checked at once, but the marks
 * become beats only for the tracks that are used.
 */
final class CollectionTrack {
  /** What the programs call a cue that nobody has named. */
  private static final Pattern UNNAMED =
      Pattern.compile("(?i)|n\\.n\\.|autogrid|beat marker|(hot ?)?cue ?\\d*|end");

  private static final List<String> TONICS =
      List.of("C", "Db", "D", "Eb", "E", "F", "F#", "G", "Ab", "A", "Bb", "B");

  private final ListedTrack track;
  private final Set<MetadataLayer> layers = EnumSet.noneOf(MetadataLayer.class);
  private final List<String> notes = new ArrayList<>();
  private final List<Label> cues = new ArrayList<>();
  private Supplier<List<TempoMark>> marks = List::of;
  private List<Label> key = List.of();

  CollectionTrack(ListedTrack track) {
    this.track = track;
  }

  /** Names the track in an error. */
  String place() {
    return "track \"" + (track.title().isEmpty() ? track.displayName() : track.title()) + '"';
  }

  /** Takes marks in order. They are asked for again later, so they need not stay in memory. */
  void grid(Supplier<List<TempoMark>> source) {
    List<TempoMark> all = source.get();
    if (IntStream.range(0, all.size()).mapToLong(i -> beatsFrom(i, all)).sum()
        > MetadataJson.MAX_EVENTS) {
      throw new BadInputException("it has over " + MetadataJson.MAX_EVENTS + " beats");
    }
    marks = source;
    if (!all.isEmpty()) {
      layers.add(MetadataLayer.BEATS);
      if (all.get(0).meter() != null) {
        layers.add(MetadataLayer.METERS);
      }
    }
  }

  /** The key tag is free text, so an unreadable one must not fail the whole import. */
  void key(String tag) {
    try {
      if (!tag.isBlank() && KeyNames.parse(tag).isPresent()) {
        key = List.of(new Label(0, Label.OPEN, tag, ""));
        layers.add(MetadataLayer.KEYS);
      }
    } catch (IllegalArgumentException e) {
      leftOut(String.valueOf(e.getMessage()));
    }
  }

  /** Takes a key by its number, from 0 for C major to 23 for B minor, or else by its tag. */
  void key(double number, String tag) {
    int keys = TONICS.size();
    boolean known = number >= 0 && number < 2 * keys;
    key(known ? TONICS.get((int) number % keys) + (number < keys ? "" : "m") : tag);
  }

  /** A cue starts a section if it has a name and lies in the song. */
  void cue(double seconds, String name) {
    String label = RawTag.tidy(name);
    double end = track.seconds() > 0 ? track.seconds() : MetadataJson.MAX_SECONDS;
    if (!UNNAMED.matcher(label).matches() && seconds >= 0 && seconds < end) {
      cues.add(new Label(seconds, Label.OPEN, label, ""));
      layers.add(MetadataLayer.SECTIONS);
    }
  }

  void leftOut(String fault) {
    notes.add(fault + ", and was left out");
  }

  /** Empty if the track has no grid, key or named cue. */
  Optional<Annotation> as(String format) {
    SongInfo song = SongInfo.of(track.seconds(), 0).named(track.title(), track.artist());
    return layers.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Annotation(format, song, () -> content(song), layers, notes, track.path()));
  }

  private int beatsFrom(int index, List<TempoMark> all) {
    TempoMark mark = all.get(index);
    double end = track.seconds();
    double next = index + 1 < all.size() ? all.get(index + 1).start() - mark.period() / 2 : end;
    return (int) Math.max(1, Math.ceil((Math.min(next, end) - mark.start()) / mark.period()));
  }

  private SongMetadata content(SongInfo song) {
    List<TempoMark> all = marks.get();
    var beats = new ArrayList<Label>();
    var meters = new ArrayList<Label>();
    for (int i = 0; i < all.size(); i++) {
      TempoMark mark = all.get(i);
      Meter meter = mark.meter();
      if (meter != null && (i == 0 || !meter.equals(all.get(i - 1).meter()))) {
        meters.add(new Label(i == 0 ? 0 : mark.start(), Label.OPEN, meter.toString(), place()));
      }
      for (int n = 0, count = beatsFrom(i, all); n < count; n++) {
        String inBar = Integer.toString(mark.placeAfter(n));
        beats.add(new Label(mark.start() + n * mark.period(), Label.OPEN, inBar, place()));
      }
    }
    var found = new AnnotationBuilder("", ImportHints.NONE);
    found.add(MetadataLayer.BEATS, beats);
    found.add(MetadataLayer.METERS, meters);
    found.add(MetadataLayer.KEYS, key);
    found.add(MetadataLayer.SECTIONS, cues);
    return found.as("", song).content();
  }
}
