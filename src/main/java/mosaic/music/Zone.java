package mosaic.music;

import mosaic.io.json.UnknownFields;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a song in one key and meter.
 *
 * @param key null where the music has none, as in a drum solo
 * @param confidence in the key, from 0 to 1
 */
public record Zone(
    double time, @Nullable Key key, Meter meter, double confidence, UnknownFields extras)
    implements Timed {
  /** Half the keys under this confidence are wrong; see docs/analysis.md. */
  private static final double DOUBTFUL = 0.8;

  public Zone(double time, @Nullable Key key, Meter meter, double confidence) {
    this(time, key, meter, confidence, UnknownFields.NONE);
  }

  public Zone(double time, @Nullable Key key, Meter meter) {
    this(time, key, meter, 1);
  }

  public boolean isKeyDoubtful() {
    return confidence < DOUBTFUL;
  }

  public Zone at(double newTime) {
    return new Zone(newTime, key, meter, confidence, extras);
  }

  /** The semitones that bring this zone into a key; none if either has no key. */
  public int shiftInto(@Nullable Key other) {
    return key == null || other == null ? 0 : key.shiftInto(other);
  }

  public Zone withMeter(Meter newMeter) {
    return new Zone(time, key, newMeter, confidence, extras);
  }
}
