package mosaic.fingerprint;

import static mosaic.music.MetadataJson.MAX_CENTS;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.ChordChange;
import mosaic.music.Section;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Timed;
import mosaic.music.Zone;
import org.jspecify.annotations.Nullable;

/**
 * Moves all of a song's events to another time line. None is dropped, so bars keep their numbers.
 */
final class Retiming {

  private Retiming() {}

  static SongMetadata of(
      SongMetadata metadata, DoubleUnaryOperator map, double duration, double cents) {
    // To the microsecond, as files have them, so that the result is equal to itself once saved.
    DoubleUnaryOperator time = seconds -> Timed.tidy(map.applyAsDouble(seconds));
    SongInfo song = metadata.song();
    double tuning = Math.rint((song.tuning() + cents) * 100) / 100 + 0.0;
    return new SongMetadata(
        new SongInfo(
            song.title(),
            song.artist(),
            Timed.tidy(duration),
            Math.max(-MAX_CENTS, Math.min(MAX_CENTS, tuning)),
            span(song.valid(), time),
            span(song.fadeIn(), time),
            span(song.fadeOut(), time),
            song.extras()),
        each(metadata.zones(), time, Zone::at),
        new BeatGrid(each(metadata.grid().beats(), time, Beat::at)),
        each(metadata.chords(), time, ChordChange::at),
        each(metadata.sections(), time, Section::at),
        metadata.extras());
  }

  private static <T extends Timed> List<T> each(
      List<T> events, DoubleUnaryOperator time, BiFunction<T, Double, T> move) {
    return events.stream().map(it -> move.apply(it, time.applyAsDouble(it.time()))).toList();
  }

  private static @Nullable Span span(@Nullable Span span, DoubleUnaryOperator time) {
    return span == null
        ? null
        : new Span(time.applyAsDouble(span.start()), time.applyAsDouble(span.end()));
  }
}
