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
 * A song as the DJ plays it.
 *
 * @param song if it has no pulse, with a steady grid in place of its own, so that nothing is warped
 */
public record DjSong(String key, SongRef song, SongOutline outline, boolean hasPulse) {
  private static final double STEADY_BPM = 120;
  private static final int FEWEST_BARS = 8;
  private static final int PHRASE_BARS = 8;

  /** Nothing if it is too short to be mixed. */
  static Optional<DjSong> of(String key, SongRef song) {
    SongMetadata own = requireNonNull(song.metadata());
    boolean hasPulse = own.grid().hasPulse() && !own.grid().isDoubtful();
    SongMetadata played = hasPulse ? own : steady(own);
    return Optional.of(
            new DjSong(key, song.withMetadata(played), new SongOutline(played), hasPulse))
        .filter(disc -> disc.outline.bars() >= FEWEST_BARS);
  }

  public String name() {
    return song.artist().isEmpty() ? song.name() : song.artist() + " – " + song.name();
  }

  SongMetadata metadata() {
    return requireNonNull(song.metadata());
  }

  double secondsAt(int bar) {
    return metadata().grid().secondsAt(new SongBeat(outline.startOf(bar)));
  }

  /** The mean tempo from a bar on, over as much as is likely to be played. */
  double bpmFrom(int bar) {
    int end = Math.min(outline.bars(), Math.max(bar + PHRASE_BARS, outline.bars() * 3 / 4));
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

  /** The bar at which the music is over, without the silence after it. */
  int lastBar() {
    Span valid = metadata().song().valid();
    int bar = outline.bars();
    while (valid != null && bar > FEWEST_BARS && secondsAt(bar - 1) >= valid.end()) {
      bar--;
    }
    return bar;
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
