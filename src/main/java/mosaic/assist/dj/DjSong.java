package mosaic.assist.dj;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import mosaic.assist.recommend.SongOutline;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.Meter;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Timed;
import mosaic.recipe.SongRef;

/**
 * A song prepared for the DJ.
 *
 * @param ref has a steady grid if the song has no pulse, so that its audio is not warped
 * @param firstBar the first bar that may be played
 * @param lastBar the bar at which the music that may be played ends
 * @param hasInstrumental whether that stem can be played without a new separation
 */
public record DjSong(
    String key,
    SongRef ref,
    SongOutline outline,
    boolean hasPulse,
    int firstBar,
    int lastBar,
    boolean hasInstrumental) {
  private static final double STEADY_BPM = 120;
  private static final int FEWEST_BARS = 8;
  private static final int PHRASE_BARS = 8;

  /** Empty if the song is too short to mix. */
  static Optional<DjSong> of(String key, SongRef ref) {
    SongMetadata own = requireNonNull(ref.metadata());
    boolean hasPulse = own.grid().hasPulse() && !own.grid().isDoubtful();
    SongMetadata played = hasPulse ? own : steady(own);
    var outline = new SongOutline(played);
    return Optional.of(
            new DjSong(key, ref.withMetadata(played), outline, hasPulse, 0, outline.bars(), false))
        .filter(song -> outline.bars() >= FEWEST_BARS);
  }

  /**
   * The song limited to the bars whose middles are in a stretch of its audio, and in its valid
   * range.
   */
  DjSong within(Span audible, boolean withInstrumental) {
    Span valid = metadata().song().valid();
    Span music = valid == null ? audible : audible.overlap(valid).orElse(audible);
    int[] bars =
        IntStream.range(0, outline.bars())
            .filter(bar -> music.contains((secondsAt(bar) + secondsAt(bar + 1)) / 2))
            .toArray();
    return bars.length == 0
        ? this
        : new DjSong(
            key, ref, outline, hasPulse, bars[0], bars[bars.length - 1] + 1, withInstrumental);
  }

  public String name() {
    return ref.artist().isEmpty() ? ref.name() : ref.artist() + " – " + ref.name();
  }

  SongMetadata metadata() {
    return requireNonNull(ref.metadata());
  }

  double secondsAt(int bar) {
    return metadata().grid().secondsAt(new SongBeat(outline.startOf(bar)));
  }

  /** The mean tempo from a bar on, over the part that is likely to be played. */
  double bpmFrom(int bar) {
    int end = Math.min(lastBar, Math.max(bar + PHRASE_BARS, (firstBar + 3 * lastBar) / 4));
    return metadata()
        .grid()
        .bpm(new SongBeat(outline.startOf(bar)), new SongBeat(outline.startOf(end)));
  }

  /** The first bars of its sections, and of the eight-bar phrases inside those. */
  IntStream phrases() {
    return outline.sections().stream()
        .flatMapToInt(
            it ->
                IntStream.iterate(
                    it.first(),
                    bar -> bar == it.first() || bar + PHRASE_BARS / 2 <= it.end(),
                    bar -> bar + PHRASE_BARS));
  }

  boolean isInSecondHalf(int bar) {
    return 2 * bar >= firstBar + lastBar;
  }

  /** Whether nobody sings across the start of a bar. */
  boolean breathesAt(int bar) {
    return Breath.around(this, bar, 1).stream().anyMatch(it -> it.nearest() == 0);
  }

  private static SongMetadata steady(SongMetadata song) {
    Span valid = song.song().valid();
    double start = valid == null ? 0 : valid.start();
    int count = Math.max(2, (int) ((song.duration() - start) * STEADY_BPM / 60));
    List<Beat> beats =
        IntStream.range(0, count)
            .mapToObj(i -> new Beat(Timed.tidy(start + i * 60 / STEADY_BPM), i % 4 + 1))
            .toList();
    return song.withGrid(new BeatGrid(beats))
        .withZones(song.zones().stream().map(zone -> zone.withMeter(Meter.FOUR_FOUR)).toList());
  }
}
