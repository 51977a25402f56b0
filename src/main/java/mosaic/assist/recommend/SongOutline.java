package mosaic.assist.recommend;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.music.BarBeat;
import mosaic.music.Bars;
import mosaic.music.BeatGrid;
import mosaic.music.MetadataJson;
import mosaic.music.Section;
import mosaic.music.SectionRole;
import mosaic.music.SongBeat;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.music.Timed;
import mosaic.music.Zone;

/** A compact, searchable summary of a song: a chord symbol for each beat, its bars and sections. */
public final class SongOutline {
  /** A song with no sections is taken in phrases of this many bars. */
  private static final int PHRASE_BARS = 8;

  private final byte[] symbols;
  private final int[] barStarts;
  private final Zone[] zones;
  private final List<Passage> sections;
  private final double bpm;
  private final boolean hasPulse;
  private final BitSet sungBeats = new BitSet();
  private final BitSet fadingBars = new BitSet();
  private final float[] barSeconds;
  private final int usualBarBeats;
  private final Zone mainZone;
  private final boolean isSung;
  private final double confidence;

  /** The bars from {@code first} to {@code end} (exclusive), counted from 0. */
  public record Passage(int first, int end, String label, Optional<SectionRole> role) {
    public int bars() {
      return end - first;
    }
  }

  /** The song must have a pulse. */
  public SongOutline(SongMetadata song) {
    hasPulse = song.grid().hasPulse();
    BeatGrid grid = song.grid();
    Bars bars = grid.bars();
    int beats = (int) Math.max(0, Math.min(MetadataJson.MAX_EVENTS, song.endBeat().value()));
    bpm = grid.bpm();
    symbols = new byte[beats];
    for (int beat = 0; beat < beats; beat++) {
      double middle = grid.secondsAt(new SongBeat(beat + 0.5));
      symbols[beat] = ChordSymbols.of(song.chordAt(middle), song.zoneAt(middle).key());
      int phrase = Timed.indexAt(song.phrases(), middle);
      sungBeats.set(beat, phrase >= 0 && middle < song.phrases().get(phrase).end());
    }
    barStarts =
        IntStream.rangeClosed(1, bars.count() + 1)
            .map(bar -> (int) bars.beatAt(BarBeat.ofBar(bar)).value())
            .filter(start -> start <= beats)
            .toArray();
    zones =
        IntStream.of(barStarts)
            .mapToObj(start -> song.zoneAt(grid.secondsAt(new SongBeat(start + 0.5))))
            .toArray(Zone[]::new);
    sections = sectionsOf(song, Math.max(0, barStarts.length - 1));
    barSeconds = new float[barStarts.length];
    for (int bar = 0; bar < barStarts.length; bar++) {
      barSeconds[bar] = (float) grid.secondsAt(new SongBeat(barStarts[bar]));
      fadingBars.set(
          bar,
          isFading(
              song.song(),
              grid.secondsAt(new SongBeat(barStarts[bar] + bars.usualLength() / 2.0))));
    }
    usualBarBeats = bars.usualLength();
    mainZone = song.mainZone();
    isSung = song.singing() != null && song.singing().isSung(song.duration());
    confidence = grid.confidence() * (1 + mainZone.confidence()) / 2;
  }

  public int bars() {
    return Math.max(0, barStarts.length - 1);
  }

  /** The beat that a bar starts on; for {@link #bars()}, where the last ends. */
  public int startOf(int bar) {
    return barStarts[bar];
  }

  public Zone zoneOf(int bar) {
    return zones[bar];
  }

  public List<Passage> sections() {
    return sections;
  }

  public double bpm() {
    return bpm;
  }

  /** The mean tempo from a bar up to but without another. */
  public double bpmOf(int first, int end) {
    return 60.0 * (barStarts[end] - barStarts[first]) / (barSeconds[end] - barSeconds[first]);
  }

  public boolean hasPulse() {
    return hasPulse;
  }

  public int usualBarBeats() {
    return usualBarBeats;
  }

  public boolean isRegular(int bar) {
    return barStarts[bar + 1] - barStarts[bar] == usualBarBeats;
  }

  /** Whether a bar is in a fade, or outside the valid range. */
  public boolean isFading(int bar) {
    return fadingBars.get(bar);
  }

  public Zone mainZone() {
    return mainZone;
  }

  /** How sure the analysis is of the beats and the key, from 0 to 1. */
  public double confidence() {
    return confidence;
  }

  /** False for an instrumental, and where nobody has looked. */
  public boolean isSung() {
    return isSung;
  }

  public boolean isSung(int beat) {
    return beat >= 0 && sungBeats.get(beat);
  }

  /** The share of the beats that are sung, from a bar up to but without another. */
  public double sungShare(int first, int end) {
    return (double) sungBeats.get(barStarts[first], barStarts[end]).cardinality()
        / (barStarts[end] - barStarts[first]);
  }

  /** The chord on a beat, as {@link ChordSymbols} has it. */
  public byte symbolAt(int beat) {
    return symbols[beat];
  }

  private static boolean isFading(SongInfo song, double seconds) {
    return (song.valid() != null && !song.valid().contains(seconds))
        || Stream.of(song.fadeIn(), song.fadeOut())
            .anyMatch(fade -> fade != null && fade.contains(seconds));
  }

  byte[] symbols() {
    return symbols;
  }

  int barOf(int beat) {
    int found = Arrays.binarySearch(barStarts, beat);
    return Math.max(0, found >= 0 ? found : -found - 2);
  }

  private static List<Passage> sectionsOf(SongMetadata song, int count) {
    var starts = new TreeMap<Integer, Section>();
    BeatGrid grid = song.grid();
    Bars bars = grid.bars();
    for (Section section : song.sections()) {
      SongBeat start = grid.beatAt(section.time()).plus(bars.usualLength() / 2.0);
      starts.put(Math.max(0, bars.placeOf(start).bar() - 1), section);
    }
    if (starts.isEmpty()) {
      for (int bar = 0; bar < count; bar += PHRASE_BARS) {
        starts.put(bar, new Section(0, "", null));
      }
    }
    return starts.headMap(count).entrySet().stream()
        .map(
            start ->
                new Passage(
                    start.getKey(),
                    Math.min(count, requireNonNullElse(starts.higherKey(start.getKey()), count)),
                    start.getValue().label(),
                    start.getValue().likelyRole()))
        .toList();
  }
}
