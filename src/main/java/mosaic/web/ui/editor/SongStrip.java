package mosaic.web.ui.editor;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import mosaic.backing.Backing;
import mosaic.backing.BackingPart;
import mosaic.backing.Style;
import mosaic.music.BarBeat;
import mosaic.music.Bars;
import mosaic.music.BeatGrid;
import mosaic.music.Chord;
import mosaic.music.Degree;
import mosaic.music.Key;
import mosaic.music.Phrase;
import mosaic.music.Section;
import mosaic.music.SectionRole;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.music.Timed;
import mosaic.music.Zone;
import mosaic.recipe.Block;
import mosaic.recipe.Master;
import mosaic.recipe.arrange.VocalCut;
import mosaic.web.ui.DisplayText;

/**
 * A whole song as it is drawn: bars, sections, named chords and sung phrases, all in the song's
 * beats.
 *
 * @param bars the downbeats
 * @param hits a backing's drums, which are drawn in place of chords
 */
record SongStrip(
    double first,
    double end,
    List<Double> bars,
    List<SectionCell> sections,
    List<ChordCell> chords,
    List<PhraseCell> phrases,
    List<DrumHit> hits) {
  /** A song with no sections is offered in parts of this many bars. */
  private static final int BARS_PER_PART = 8;

  private static final double HIT_BEATS = 0.25;

  record BeatRange(double from, double to) {
    /** To a thousandth of a beat, which keeps messages and recipes short. */
    static BeatRange of(SongBeat from, SongBeat to) {
      return new BeatRange(Math.rint(from.value() * 1e3) / 1e3, Math.rint(to.value() * 1e3) / 1e3);
    }

    BeatRange mirrored() {
      return new BeatRange(-to, -from);
    }
  }

  /** {@code vocals} is the section's {@link VocalCut}. */
  record SectionCell(@JsonUnwrapped BeatRange range, String label, String role, BeatRange vocals) {}

  /** {@code cut} is the phrase with its margins, as it is placed alone. */
  record PhraseCell(@JsonUnwrapped BeatRange range, BeatRange cut) {}

  /** {@code step} is the degree in the relative major, which sets the colour; 0 for none. */
  record ChordCell(@JsonUnwrapped BeatRange range, String name, String numeral, int step) {}

  /** {@code height} is from 0 for a low drum to 2 for a high one. */
  record DrumHit(@JsonUnwrapped BeatRange range, int height) {}

  /** A zone's shift in semitones, and the key in which its chords are then named. */
  private record Transposition(int shift, Key key) {}

  /** The song in its own keys. */
  static SongStrip of(SongMetadata song) {
    return build(song, zone -> new Transposition(0, requireNonNullElse(zone.key(), Key.C_MAJOR)));
  }

  static SongStrip of(Backing backing) {
    SongStrip strip = of(backing.metadata());
    var hits = new ArrayList<DrumHit>();
    int pass = Style.BARS * backing.style().meter().beatsPerBar();
    boolean hasDrums = backing.players().contains(BackingPart.DRUMS);
    for (int start = 0; hasDrums && start < (int) strip.end; start += pass) {
      for (Style.Stroke stroke : backing.style().strokes()) {
        double at = start + stroke.beat();
        hits.add(new DrumHit(new BeatRange(at, at + HIT_BEATS), stroke.height()));
      }
    }
    return new SongStrip(
        strip.first, strip.end, strip.bars, strip.sections, strip.chords, List.of(), hits);
  }

  /** The song as it sounds in a block. */
  static SongStrip of(SongMetadata song, Block block, Master master) {
    SongStrip strip =
        build(
            song,
            zone -> {
              int shift = block.shiftIn(zone, master);
              Key own = requireNonNullElse(zone.key(), Key.C_MAJOR).transposed(shift);
              return new Transposition(shift, requireNonNullElse(master.key(), own));
            });
    return block.sound().reverse() ? strip.mirrored() : strip;
  }

  /** Mirrored about beat 0, so that a reversed block reads from left to right as it is played. */
  private SongStrip mirrored() {
    return new SongStrip(
        -end,
        -first,
        reversed(bars, bar -> -bar),
        reversed(
            sections,
            it -> new SectionCell(it.range.mirrored(), it.label, it.role, it.vocals.mirrored())),
        reversed(chords, it -> new ChordCell(it.range.mirrored(), it.name, it.numeral, it.step)),
        reversed(phrases, it -> new PhraseCell(it.range.mirrored(), it.cut.mirrored())),
        List.of());
  }

  private static <T> List<T> reversed(List<T> items, UnaryOperator<T> mirror) {
    return IntStream.range(0, items.size())
        .mapToObj(i -> mirror.apply(items.get(items.size() - 1 - i)))
        .toList();
  }

  private static SongStrip build(SongMetadata song, Function<Zone, Transposition> transposition) {
    BeatGrid grid = song.grid();
    Bars bars = grid.bars();
    double first = song.sections().isEmpty() ? 0 : beatOf(grid, song.sections().get(0), 1);
    var whole = new BeatRange(Math.min(0, first), Math.max(1, song.endBeat().value()));
    return new SongStrip(
        whole.from,
        whole.to,
        IntStream.rangeClosed(1, bars.count())
            .mapToObj(bar -> bars.beatAt(BarBeat.ofBar(bar)).value())
            .toList(),
        cells(
            grid,
            whole,
            sectionsOf(song),
            1,
            (range, section) -> sectionCell(song, range, section)),
        cells(
            grid,
            whole,
            song.chords(),
            4,
            (range, change) -> {
              // Half a beat in, so that a zone which starts a moment after its chord still has it.
              Zone zone = song.zoneAt(grid.secondsAt(new SongBeat(beatOf(grid, change, 4) + 0.5)));
              return chordCell(range, change.chord(), transposition.apply(zone));
            }),
        IntStream.range(0, song.phrases().size()).mapToObj(i -> phraseCell(song, i)).toList(),
        List.of());
  }

  private static PhraseCell phraseCell(SongMetadata song, int index) {
    Phrase phrase = song.phrases().get(index);
    VocalCut cut = VocalCut.ofPhrase(song, index);
    return new PhraseCell(
        BeatRange.of(song.grid().beatAt(phrase.time()), song.grid().beatAt(phrase.end())),
        BeatRange.of(cut.from(), cut.to()));
  }

  private static SectionCell sectionCell(SongMetadata song, BeatRange range, Section section) {
    VocalCut vocals = VocalCut.of(song, new SongBeat(range.from), new SongBeat(range.to));
    return new SectionCell(
        range,
        DisplayText.capitalised(section.label()),
        section.likelyRole().map(SectionRole::toString).orElse(""),
        BeatRange.of(vocals.from(), vocals.to()));
  }

  private static ChordCell chordCell(BeatRange range, Chord chord, Transposition transposition) {
    Chord heard = chord.transposed(transposition.shift());
    Optional<Degree> degree = heard.degreeIn(transposition.key());
    return new ChordCell(
        range,
        heard.nameIn(transposition.key()),
        degree.map(Degree::numeral).orElse(""),
        degree.map(Degree::stepInRelativeMajor).orElse(0));
  }

  private static List<Section> sectionsOf(SongMetadata song) {
    if (!song.sections().isEmpty()) {
      return song.sections();
    }
    Bars bars = song.grid().bars();
    return IntStream.iterate(1, bar -> bar <= bars.count(), bar -> bar + BARS_PER_PART)
        .mapToObj(
            bar ->
                new Section(
                    song.grid().secondsAt(bars.beatAt(BarBeat.ofBar(bar))), "Bar " + bar, null))
        .toList();
  }

  /** A cell for each event, which lasts until the next. */
  private static <T extends Timed, C> List<C> cells(
      BeatGrid grid,
      BeatRange whole,
      List<T> events,
      int stepsPerBeat,
      BiFunction<BeatRange, T, C> cell) {
    var cells = new ArrayList<C>();
    for (int i = 0; i < events.size(); i++) {
      double next =
          i + 1 < events.size() ? beatOf(grid, events.get(i + 1), stepsPerBeat) : whole.to;
      double from = Math.max(whole.from, beatOf(grid, events.get(i), stepsPerBeat));
      double to = Math.min(whole.to, next);
      if (to > from) {
        cells.add(cell.apply(new BeatRange(from, to), events.get(i)));
      }
    }
    return cells;
  }

  private static double beatOf(BeatGrid grid, Timed event, int stepsPerBeat) {
    return Math.rint(grid.beatAt(event.time()).value() * stepsPerBeat) / stepsPerBeat;
  }
}
