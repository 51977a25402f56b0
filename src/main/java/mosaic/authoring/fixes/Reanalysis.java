package mosaic.authoring.fixes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mosaic.analysis.Evidence;
import mosaic.music.Beat;
import mosaic.music.ChordChange;
import mosaic.music.MetadataJson;
import mosaic.music.Section;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Timed;

/** Analyses unconfirmed chords and sections again, only where the beat grid has changed. */
final class Reanalysis {
  /**
   * Sections are detected again only if the bar count changes by this fraction, as with a new
   * tempo. After a fix of the downbeat they move to the nearest bar line, and keep their names.
   */
  private static final double BAR_COUNT_SHARE = 0.2;

  private static final int SHORTEST_SECTION_BEATS = 6;

  private final SongMetadata before;
  private final Supplier<Evidence> evidence;
  private final List<Span> changed;
  private SongMetadata song;

  Reanalysis(SongMetadata before, SongMetadata after, Supplier<Evidence> evidence) {
    this.before = before;
    this.song = after;
    this.evidence = evidence;
    this.changed =
        GridDifference.spans(before.grid(), after.grid(), GridDifference::soundAlike).stream()
            .map(this::wholeBars)
            .toList();
  }

  SongMetadata result() {
    List<Beat> downbeats = song.grid().beats().stream().filter(Beat::startsBar).toList();
    if (changed.isEmpty() || downbeats.isEmpty()) {
      return song;
    }
    boolean reformed = changed.stream().anyMatch(span -> barsDiffer(span, downbeats));
    snap(EventLayers.CHORDS, song.grid().beats());
    snap(EventLayers.SECTIONS, downbeats);
    snap(EventLayers.KEYS, downbeats);
    reanalyseChords();
    if (reformed) {
      reanalyseSections();
    }
    return song;
  }

  private <T extends Timed> void snap(EventLayer<T> layer, List<Beat> beats) {
    song =
        layer.moved(
            song,
            event ->
                layer.isGuessed(event)
                        && changed.stream().anyMatch(span -> span.contains(event.time()))
                    ? beats.get(Timed.nearest(beats, event.time())).time()
                    : event.time());
  }

  private void reanalyseChords() {
    List<Span> open =
        guessedRuns(EventLayers.CHORDS, span -> true).stream()
            .flatMap(run -> changed.stream().flatMap(span -> span.overlap(run).stream()))
            .toList();
    if (!open.isEmpty()) {
      List<ChordChange> found = evidence.get().chordsOn(song.grid());
      open.forEach(span -> song = EventLayers.CHORDS.splice(song, span, found));
    }
  }

  private void reanalyseSections() {
    List<Span> open =
        guessedRuns(
            EventLayers.SECTIONS,
            span -> changed.stream().anyMatch(other -> other.overlap(span).isPresent()));
    List<Section> found = open.isEmpty() ? List.of() : evidence.get().sectionsOf(song);
    if (found.isEmpty()) {
      return;
    }
    var sections = new ArrayList<>(song.sections());
    sections.removeIf(section -> open.stream().anyMatch(span -> span.contains(section.time())));
    Map<String, Section> names = names(found, open, sections);
    for (Span span : open) {
      double margin = SHORTEST_SECTION_BEATS * 60 / song.grid().bpm();
      int first = Math.max(0, Timed.indexAt(found, span.start() + margin));
      for (int i = first;
          i == first || (i < found.size() && found.get(i).time() < span.end() - margin);
          i++) {
        Section name = requireNonNull(names.get(found.get(i).label()));
        boolean opens = i == first && !(i == 0 && span.start() == song.sections().get(0).time());
        double time =
            opens || found.get(i).time() >= span.end() ? span.start() : found.get(i).time();
        sections.add(Section.guess(time, name.label(), name.role()));
      }
    }
    song = song.withSections(sections);
  }

  /**
   * Names the newly detected sections. Equal labels must mean the same music, so each takes the
   * name of the kept section with that music, or else an unused name.
   */
  private Map<String, Section> names(List<Section> found, List<Span> open, List<Section> kept) {
    var names = new HashMap<String, Section>();
    for (int i = 0; i < found.size(); i++) {
      double middle =
          (found.get(i).time()
                  + Math.min(song.duration(), EventLayers.SECTIONS.spanOf(found, i).end()))
              / 2;
      String label = found.get(i).label();
      if (open.stream().noneMatch(span -> span.contains(middle))) {
        EventLayers.SECTIONS
            .find(song.sections(), middle)
            .ifPresent(old -> names.putIfAbsent(label, old));
      }
    }
    Set<String> taken =
        kept.stream().map(Section::label).collect(Collectors.toCollection(HashSet::new));
    for (Section section : found) {
      if (!names.containsKey(section.label())) {
        String label = section.label();
        for (int number = 2; !taken.add(label); number++) {
          label = section.label() + " " + number;
        }
        names.put(section.label(), Section.guess(0, label, section.role()));
      }
    }
    return names;
  }

  /** The time ranges of consecutive guessed events that pass a test. */
  private <T extends Timed> List<Span> guessedRuns(EventLayer<T> layer, Predicate<Span> test) {
    List<T> events = layer.in(song);
    return Span.joined(
        IntStream.range(0, events.size())
            .filter(i -> layer.isGuessed(events.get(i)))
            .mapToObj(i -> layer.spanOf(events, i))
            .filter(test)
            .toList(),
        0);
  }

  private boolean barsDiffer(Span span, List<Beat> downbeats) {
    long old =
        before.grid().beats().stream()
            .filter(beat -> beat.startsBar() && span.contains(beat.time()))
            .count();
    long now = downbeats.stream().filter(beat -> span.contains(beat.time())).count();
    return Math.abs(now - old) > Math.max(1, BAR_COUNT_SHARE * old);
  }

  private Span wholeBars(Span span) {
    double[] lines =
        song.grid().beats().stream().filter(Beat::startsBar).mapToDouble(Beat::time).toArray();
    return new Span(
        Arrays.stream(lines)
            .filter(time -> time <= span.start())
            .max()
            .orElse(MetadataJson.EARLIEST_SECONDS),
        Arrays.stream(lines)
            .filter(time -> time >= span.end())
            .min()
            .orElse(MetadataJson.MAX_SECONDS));
  }
}
