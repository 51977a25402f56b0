package mosaic.authoring.formats;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import mosaic.io.BadInputException;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.Chord;
import mosaic.music.ChordChange;
import mosaic.music.ChordNames;
import mosaic.music.Key;
import mosaic.music.KeyNames;
import mosaic.music.MetadataJson;
import mosaic.music.MetadataLayer;
import mosaic.music.Meter;
import mosaic.music.Section;
import mosaic.music.Singing;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.music.Timed;
import mosaic.music.Zone;
import org.jspecify.annotations.Nullable;

/** Gathers what is read from a file, layer by layer, and makes metadata of it. */
final class AnnotationBuilder {
  /** Sonic Visualiser numbers beats as "bar.beat"; some programs write a place as "2.0". */
  private static final Pattern PLACE = Pattern.compile("(?:\\d+\\.(?=[1-9]))?(\\d{1,9})(?:\\.0+)?");

  private final StringBuilder context;
  private final ImportHints hints;
  private final Set<MetadataLayer> layers = EnumSet.noneOf(MetadataLayer.class);
  private final Set<String> notes = new LinkedHashSet<>();
  private final List<Beat> beats = new ArrayList<>();
  private final List<ChordChange> chords = new ArrayList<>();
  private final List<Section> sections = new ArrayList<>();
  private final NavigableMap<Double, Optional<Key>> keys = new TreeMap<>();
  private final NavigableMap<Double, Meter> meters = new TreeMap<>();
  private @Nullable Singing singing;
  private double lastEnd;
  private double chordsEnd = Label.OPEN;

  AnnotationBuilder(String fileName, ImportHints hints) {
    this.context = new StringBuilder(fileName);
    this.hints = hints;
  }

  ImportHints hints() {
    return hints;
  }

  /** The file's name, title, comments and header, a line each. They may name a kind or a unit. */
  String context() {
    return context.toString();
  }

  void addContext(String line) {
    context.append('\n').append(line);
  }

  void note(String text) {
    notes.add(text);
  }

  boolean has(MetadataLayer layer) {
    return layers.contains(layer);
  }

  /** The layer of these labels: the user's hint, or else the detected one. */
  MetadataLayer kindOf(List<Label> labels, boolean inSeconds) {
    return hints.kind() != null ? hints.kind() : LayerDetector.of(labels, context(), inSeconds);
  }

  void add(MetadataLayer layer, List<Label> rows) {
    if (rows.size() > MetadataJson.MAX_EVENTS) {
      throw new BadInputException("it has over " + MetadataJson.MAX_EVENTS + " " + layer);
    }
    double endBefore = lastEnd;
    List<Label> labels = inOrder(rows);
    if (labels.isEmpty()) {
      return;
    }
    layers.add(layer);
    switch (layer) {
      case BEATS -> addBeats(labels);
      case CHORDS -> addChords(labels);
      case SECTIONS -> addSections(labels);
      case KEYS -> labels.forEach(label -> keys.put(label.start(), label.parsed(KeyNames::parse)));
      case METERS -> labels.forEach(label -> meters.put(label.start(), label.parsed(Meter::parse)));
      case SINGING -> {
        singing = PhraseRows.read(labels, lastEnd);
        if (!PhraseRows.isRest(labels.get(labels.size() - 1))) {
          lastEnd = endBefore; // A song goes on after its last phrase.
        }
      }
      default -> throw new IllegalArgumentException(layer + " are not events");
    }
  }

  Annotation as(String format) {
    return as(format, SongInfo.of(0, 0));
  }

  /** Builds the annotation. If {@code song} has no duration, the last label's end is used. */
  Annotation as(String format, SongInfo song) {
    if (layers.isEmpty()) {
      throw new BadInputException("it has no beats, chords, sections or keys");
    }
    SongInfo info = song.duration() > 0 ? song : song.lasting(lastEnd);
    restUntil(info.duration());
    var content = new SongMetadata(info, zones(), new BeatGrid(beats), chords, sections);
    return new Annotation(format, content.withSinging(singing), layers, notes);
  }

  /** Sorts by start and drops end marks. Of labels that start together, the longest is kept. */
  private List<Label> inOrder(List<Label> rows) {
    var byStart = new TreeMap<Double, Label>();
    for (Label row : rows) {
      if (!(row.start() >= MetadataJson.EARLIEST_SECONDS)
          || Math.max(row.start(), row.hasLength() ? row.end() : 0) > MetadataJson.MAX_SECONDS) {
        throw row.fault("its time is outside any song");
      } else if (row.end() < row.start() - Label.TOLERANCE_SECONDS) {
        throw row.fault("it ends before it starts");
      }
      var label =
          new Label(Timed.tidy(row.start()), Timed.tidy(row.end()), row.text(), row.place());
      byStart.merge(label.start(), label, (old, next) -> old.end() > next.end() ? old : next);
      lastEnd = Math.max(lastEnd, label.hasLength() ? label.end() : 0);
    }
    if (!byStart.isEmpty() && byStart.lastEntry().getValue().isEndMark()) {
      lastEnd = Math.max(lastEnd, byStart.pollLastEntry().getKey());
    }
    return List.copyOf(byStart.values());
  }

  private void addBeats(List<Label> labels) {
    int[] places = labels.stream().mapToInt(AnnotationBuilder::placeOf).toArray();
    long numbered = IntStream.of(places).filter(place -> place != Beat.UNCOUNTED).count();
    long downbeats = IntStream.of(places).filter(place -> place == 1).count();
    long beyond = IntStream.of(places).filter(place -> place > Beat.LAST_PLACE).count();
    // Numbers that never return to 1 are beat indexes, not positions in the bar.
    boolean counted = downbeats > 1 || (numbered <= 8 && beyond == 0);
    for (int i = 0; i < places.length; i++) {
      Label label = labels.get(i);
      boolean stray =
          places[i] == Beat.UNCOUNTED
              && !label.text().matches("0?")
              && 2 * numbered > places.length;
      if (counted && (stray || places[i] > Beat.LAST_PLACE)) {
        throw label.fault('"' + label.text() + "\" is not a beat's place in its bar");
      }
      beats.add(new Beat(label.start(), counted ? places[i] : Beat.UNCOUNTED));
    }
  }

  private static int placeOf(Label label) {
    Matcher place = PLACE.matcher(label.text());
    return place.matches() ? Integer.parseInt(place.group(1)) : Beat.UNCOUNTED;
  }

  private void addChords(List<Label> labels) {

    for (Label label : labels) {
      Chord chord = label.parsed(ChordNames::parse);
      if (!label.hasLength() && !Double.isNaN(chordsEnd)) {
        continue; // If other rows have lengths, a row without one is an editing mistake.
      }
      restUntil(label.start());
      chords.add(new ChordChange(label.start(), chord));
      chordsEnd = label.hasLength() ? label.end() : Label.OPEN;
    }
  }

  /** Inserts "no chord" if the last chord ends before {@code time}. */
  private void restUntil(double time) {
    if (time - chordsEnd > Label.TOLERANCE_SECONDS
        && !chords.get(chords.size() - 1).chord().equals(Chord.NONE)) {
      chords.add(new ChordChange(chordsEnd, Chord.NONE));
    }
  }

  private void addSections(List<Label> labels) {
    for (Label label : labels) {
      String name = label.text().isEmpty() ? "part " + (sections.size() + 1) : label.text();
      sections.add(new Section(label.start(), name, null));
    }
    if (labels.stream().anyMatch(label -> label.text().isEmpty())) {
      note("marks without a label were taken for sections, and numbered");
    }
  }

  private List<Zone> zones() {
    var times = new TreeSet<>(keys.keySet());
    times.addAll(meters.keySet());
    return times.stream()
        .map(
            time ->
                new Zone(
                    time,
                    inForce(keys, time, Optional.empty()).orElse(null),
                    inForce(meters, time, Meter.FOUR_FOUR)))
        .toList();
  }

  /** The value in force at a time. The first value also applies before its own time. */
  private static <T> T inForce(NavigableMap<Double, T> changes, double time, T otherwise) {
    return changes.isEmpty()
        ? otherwise
        : requireNonNull(changes.floorEntry(Math.max(time, changes.firstKey()))).getValue();
  }
}
