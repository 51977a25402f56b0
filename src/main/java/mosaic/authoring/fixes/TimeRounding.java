package mosaic.authoring.fixes;

import java.util.List;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.Phrase;
import mosaic.music.Singing;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Timed;
import org.jspecify.annotations.Nullable;

/** Removes the rounding errors that arise when metadata moves between two copies' time lines. */
public final class TimeRounding {
  /** Two copies are lined up to within this, and nobody corrects a time by so little. */
  private static final double NOISE_SECONDS = 0.002;

  private static final double NOISE_CENTS = 0.05;

  private TimeRounding() {}

  /** Snaps each of the song's times to the reference's, where the two differ only by rounding. */
  public static SongMetadata onto(SongMetadata song, SongMetadata reference) {
    List<Beat> beats =
        song.grid().beats().stream()
            .map(beat -> beat.at(settled(beat.time(), reference.grid().beats())))
            .toList();
    boolean distinct = beats.stream().map(Beat::time).distinct().count() == beats.size();
    SongMetadata result = distinct ? song.withGrid(new BeatGrid(beats)) : song;
    for (EventLayer<?> layer : EventLayer.all()) {
      result =
          layer.moved(result, event -> settled(settled(event.time(), beats), layer.in(reference)));
    }
    Singing singing = song.singing();
    if (singing != null) {
      List<Phrase> phrases =
          singing.phrases().stream().map(it -> settled(it, reference.phrases())).toList();
      result = result.withSinging(new Singing(phrases, singing.origin()));
    }
    SongInfo own = song.song();
    SongInfo other = reference.song();
    return result.withSong(
        own.tuned(
                Math.abs(own.tuning() - other.tuning()) < NOISE_CENTS
                    ? other.tuning()
                    : own.tuning())
            .withValid(settled(own.valid(), other.valid()))
            .withFades(
                settled(own.fadeIn(), other.fadeIn()), settled(own.fadeOut(), other.fadeOut())));
  }

  private static double settled(double time, List<? extends Timed> events) {
    double nearest = events.isEmpty() ? time : events.get(Timed.nearest(events, time)).time();
    return Math.abs(nearest - time) < NOISE_SECONDS ? nearest : time;
  }

  private static Phrase settled(Phrase phrase, List<Phrase> others) {
    double start = settled(phrase.time(), others);
    int last = Timed.indexAt(others, phrase.end() - NOISE_SECONDS);
    boolean sameEnd = last >= 0 && Math.abs(others.get(last).end() - phrase.end()) < NOISE_SECONDS;
    return phrase.between(start, Math.max(start, sameEnd ? others.get(last).end() : phrase.end()));
  }

  private static @Nullable Span settled(@Nullable Span span, @Nullable Span reference) {
    boolean same =
        span != null
            && reference != null
            && Math.abs(span.start() - reference.start()) < NOISE_SECONDS
            && Math.abs(span.end() - reference.end()) < NOISE_SECONDS;
    return same ? reference : span;
  }
}
