package mosaic.music;

import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import mosaic.io.json.UnknownFields;
import org.jspecify.annotations.Nullable;

/**
 * What holds for a song as a whole.
 *
 * @param title empty if unknown, as is the artist
 * @param duration in seconds; 0 if unknown
 * @param tuning in cents from A = 440 Hz
 * @param valid the part that is music, without the silence around it
 */
public record SongInfo(
    String title,
    String artist,
    double duration,
    double tuning,
    @Nullable Span valid,
    @Nullable Span fadeIn,
    @Nullable Span fadeOut,
    UnknownFields extras) {
  private static final String SAMPLE_RATE = "sampleRate";

  public static SongInfo of(double duration, double tuning) {
    return new SongInfo("", "", duration, tuning, null, null, null, UnknownFields.NONE);
  }

  public SongInfo named(String newTitle, String newArtist) {
    return new SongInfo(newTitle, newArtist, duration, tuning, valid, fadeIn, fadeOut, extras);
  }

  public SongInfo lasting(double seconds) {
    return new SongInfo(title, artist, seconds, tuning, valid, fadeIn, fadeOut, extras);
  }

  /**
   * The rate of the file that was described, in hertz. It stays among the extras, because a file
   * that uses the name for something else must still open, and keep it.
   */
  public OptionalInt sampleRate() {
    return extras.integer(SAMPLE_RATE).stream().filter(rate -> rate > 0).findAny();
  }

  public SongInfo withSampleRate(int hertz) {
    return new SongInfo(
        title, artist, duration, tuning, valid, fadeIn, fadeOut, extras.with(SAMPLE_RATE, hertz));
  }

  public SongInfo tuned(double cents) {
    return new SongInfo(title, artist, duration, cents, valid, fadeIn, fadeOut, extras);
  }

  public SongInfo withValid(@Nullable Span range) {
    return new SongInfo(title, artist, duration, tuning, range, fadeIn, fadeOut, extras);
  }

  public SongInfo withFades(@Nullable Span in, @Nullable Span out) {
    return new SongInfo(title, artist, duration, tuning, valid, in, out, extras);
  }

  SongInfo retimed(DoubleUnaryOperator time, double newDuration) {
    return new SongInfo(
        title,
        artist,
        newDuration,
        tuning,
        moved(valid, time),
        moved(fadeIn, time),
        moved(fadeOut, time),
        extras);
  }

  private static @Nullable Span moved(@Nullable Span span, DoubleUnaryOperator time) {
    return span == null
        ? null
        : new Span(time.applyAsDouble(span.start()), time.applyAsDouble(span.end()));
  }
}
