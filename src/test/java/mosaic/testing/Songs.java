package mosaic.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mosaic.io.json.Json;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.Chord;
import mosaic.music.ChordChange;
import mosaic.music.ChordNames;
import mosaic.music.Key;
import mosaic.music.MetadataLayer;
import mosaic.music.Meter;
import mosaic.music.Phrase;
import mosaic.music.Section;
import mosaic.music.Singing;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.music.Timed;
import mosaic.music.Zone;

/** Synthetic metadata, generated from a seed or from a short description. */
public final class Songs {
  private static final List<String> CHORDS =
      List.of("N", "C:maj", "A:min7", "F#:hdim7", "Bb:maj/3", "G:7(#9)", "E:(1,5)", "D:sus4(b7)");
  private static final List<String> LABELS =
      List.of("verse", "chorus B", "サビ", "a, \"b\"; c", "=1+1", "'-x", "<i>&", "2nd part", "\"q\"");
  private static final List<String> KEYS = List.of("C major", "F# minor", "Eb major", "A minor");

  private Songs() {}

  /** A drifting song with a pickup, odd chords, awkward labels and changes of key. */
  public static SongMetadata random(long seed) {
    var random = new Random(seed);
    Meter meter = pick(random, List.of(Meter.FOUR_FOUR, new Meter(3, 4), new Meter(6, 8)));
    int perBar = meter.beatsPerBar();
    int pickup = random.nextInt(perBar);
    double period = 0.3 + 0.6 * random.nextDouble();
    double time = 0.1 + 3 * random.nextDouble();
    var beats = new ArrayList<Beat>();
    var chords = new ArrayList<ChordChange>();
    var sections = new ArrayList<Section>();
    var zones = new ArrayList<>(List.of(new Zone(0, Key.parse(pick(random, KEYS)), meter)));
    for (int i = 0, count = 40 + random.nextInt(80); i < count; i++) {
      var beat = new Beat(Timed.tidy(time), Math.floorMod(i - pickup, perBar) + 1);
      beats.add(beat);
      if (i == 0 || random.nextInt(3) == 0) {
        chords.add(new ChordChange(beat.time(), Chord.parse(pick(random, CHORDS))));
      }
      if (i % (4 * perBar) == pickup) {
        sections.add(new Section(beat.time(), pick(random, LABELS), null));
      }
      if (i == 8 * perBar + pickup) {
        zones.add(new Zone(beat.time(), zones.get(0).key().transposed(2), meter));
      }
      time += period * (0.97 + 0.06 * random.nextDouble());
    }
    var phrases = new ArrayList<Phrase>();
    double start = 3 * random.nextDouble();
    while (start + 3 < time && seed % 8 != 0) {
      double end = start + 0.5 + 2 * random.nextDouble();
      phrases.add(new Phrase(Timed.tidy(start), Timed.tidy(end)));
      start = random.nextInt(4) == 0 ? end : end + 0.1 + 2 * random.nextDouble();
    }
    return new SongMetadata(
            SongInfo.of(Timed.tidy(time), 0), zones, new BeatGrid(beats), chords, sections)
        .withSinging(new Singing(phrases, Singing.Origin.PERSON));
  }

  /** In C major, with a beat every second from 0, and one chord a bar of four. */
  public static SongMetadata ofChords(String names) {
    String[] bars = names.split(" ", -1);
    return new SongMetadata(
        SongInfo.of(4 * bars.length, 0),
        List.of(new Zone(0, Key.C_MAJOR, Meter.FOUR_FOUR)),
        new BeatGrid(
            IntStream.range(0, 4 * bars.length).mapToObj(i -> new Beat(i, i % 4 + 1)).toList()),
        IntStream.range(0, bars.length)
            .mapToObj(i -> new ChordChange(4 * i, ChordNames.parse(bars[i])))
            .toList(),
        List.of());
  }

  /**
   * Formats a layer as text such as "0 C:maj, 2.5 N". A beat is shown by its position in the bar.
   */
  public static String shown(SongMetadata song, MetadataLayer layer) {
    return switch (layer) {
      case BEATS -> shown(song.grid().beats(), Beat::place);
      case CHORDS -> shown(song.chords(), ChordChange::chord);
      case SECTIONS -> shown(song.sections(), Section::label);
      case KEYS -> shown(song.zones(), Zone::key);
      case SINGING -> shown(song.phrases(), phrase -> Json.number(phrase.end()));
      default -> shown(song.zones(), Zone::meter);
    };
  }

  private static <T extends Timed> String shown(List<T> events, Function<T, Object> value) {
    return events.stream()
        .map(event -> Json.number(event.time()) + " " + value.apply(event))
        .collect(Collectors.joining(", "));
  }

  private static <T> T pick(Random random, List<T> items) {
    return items.get(random.nextInt(items.size()));
  }
}
