package mosaic.music;

import mosaic.json.Extras;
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
    Extras extras) {

  public static SongInfo of(double duration, double tuning) {
    return new SongInfo("", "", duration, tuning, null, null, null, Extras.NONE);
  }

  public SongInfo named(String newTitle, String newArtist) {
    return new SongInfo(newTitle, newArtist, duration, tuning, valid, fadeIn, fadeOut, extras);
  }
}
