package mosaic.authoring.fixes;

import java.util.ArrayList;
import java.util.List;
import mosaic.music.BeatGrid;
import mosaic.music.Chord;
import mosaic.music.ChordChange;
import mosaic.music.Section;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Timed;

/** Finds where a corrected chord recurs: on the same beats of sections with the same label. */
public final class ChordRepeats {
  private final List<Place> places = new ArrayList<>();

  private record Place(Span span, Chord chord) {}

  /** Finds the repeats that still have a different chord, transposed where the key changes. */
  public ChordRepeats(SongMetadata song, Span fixed) {
    List<Section> sections = song.sections();
    BeatGrid grid = song.grid();
    double inside = fixed.start() + EventLayer.ON_SECONDS;
    int own = Timed.indexAt(sections, inside);
    Chord chord = chordAt(song, inside);
    for (int other = 0; own >= 0 && other < sections.size(); other++) {
      if (other == own || !sections.get(other).label().equals(sections.get(own).label())) {
        continue;
      }
      double beats =
          Math.rint(
              grid.beatAt(sections.get(other).time())
                  .beatsSince(grid.beatAt(sections.get(own).time())));
      double start = Timed.tidy(grid.secondsAt(grid.beatAt(fixed.start()).plus(beats)));
      double sectionEnd =
          Math.min(song.duration(), EventLayers.SECTIONS.spanOf(sections, other).end());
      double end =
          Math.min(sectionEnd, Timed.tidy(grid.secondsAt(grid.beatAt(fixed.end()).plus(beats))));
      Chord wanted =
          chord.transposed(
              song.zoneAt(inside).shiftInto(song.zoneAt(start + EventLayer.ON_SECONDS).key()));
      if (end - start > 2 * EventLayer.ON_SECONDS && !holds(song, new Span(start, end), wanted)) {
        places.add(new Place(new Span(start, end), wanted));
      }
    }
  }

  public List<Span> spans() {
    return places.stream().map(Place::span).toList();
  }

  public Fix fix() {
    return new Fix(
        "fix the repeats",
        song -> {
          SongMetadata result = song;
          for (Place place : places) {
            result =
                EventLayers.CHORDS.set(result, place.span(), new ChordChange(0, place.chord()));
          }
          return result;
        });
  }

  private static boolean holds(SongMetadata song, Span span, Chord chord) {
    var inner = new Span(span.start() + EventLayer.ON_SECONDS, span.end() - EventLayer.ON_SECONDS);
    return chordAt(song, inner.start()).equals(chord)
        && song.chords().stream()
            .filter(change -> inner.contains(change.time()))
            .allMatch(change -> change.chord().equals(chord));
  }

  private static Chord chordAt(SongMetadata song, double time) {
    return EventLayers.CHORDS.find(song.chords(), time).orElseThrow().chord();
  }
}
