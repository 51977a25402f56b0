package mosaic.authoring.fixes;

import java.util.Objects;
import java.util.function.Function;
import mosaic.music.MetadataJson;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import org.jspecify.annotations.Nullable;

/** Corrections of what holds for the whole song: its tuning, its valid range and its fades. */
public final class SongFixes {
  private SongFixes() {}

  public static Fix tune(double cents) {
    return of(
        "set the tuning",
        song -> {
          if (!(Math.abs(cents) <= MetadataJson.MAX_CENTS)) {
            throw new IllegalArgumentException("the tuning is from -100 to 100 cents");
          }
          return song.song().tuned(cents);
        });
  }

  public static Fix startAt(double time) {
    return of("set the start", song -> song.song().withValid(span(time, valid(song).end())));
  }

  public static Fix endAt(double time) {
    return of("set the end", song -> song.song().withValid(span(valid(song).start(), time)));
  }

  /** A fade from the start of the music to a moment; none if that is not after the start. */
  public static Fix fadeInUntil(double time) {
    return of(
        "set the fade-in",
        song -> song.song().withFades(fade(valid(song).start(), time), song.song().fadeOut()));
  }

  public static Fix fadeOutFrom(double time) {
    return of(
        "set the fade-out",
        song -> song.song().withFades(song.song().fadeIn(), fade(time, valid(song).end())));
  }

  public static Fix noFades() {
    return of("remove the fades", song -> song.song().withFades(null, null));
  }

  private static Fix of(String label, Function<SongMetadata, SongInfo> change) {
    return new Fix(label, song -> song.withSong(change.apply(song)));
  }

  private static Span valid(SongMetadata song) {
    return Objects.requireNonNullElse(song.song().valid(), new Span(0, song.duration()));
  }

  private static Span span(double start, double end) {
    if (end <= start) {
      throw new IllegalArgumentException("the music must start before it ends");
    }
    return new Span(start, end);
  }

  private static @Nullable Span fade(double start, double end) {
    return end - start > EventLayer.ON_SECONDS ? new Span(start, end) : null;
  }
}
