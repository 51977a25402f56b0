package mosaic.music;

import mosaic.io.json.UnknownFields;

/**
 * One beat of a song.
 *
 * @param place its place in the bar; 1 is the downbeat
 * @param confidence from 0 to 1; what a person wrote is certain
 * @param pinned whether a curator put it just here, so that the tracker must keep it
 */
public record Beat(double time, int place, double confidence, boolean pinned, UnknownFields extras)
    implements Timed {
  /** The place of a beat from a list that does not count bars. */
  public static final int UNCOUNTED = 0;

  public static final int LAST_PLACE = 64;

  public Beat(double time, int place, double confidence, UnknownFields extras) {
    this(time, place, confidence, false, extras);
  }

  public Beat(double time, int place, double confidence) {
    this(time, place, confidence, UnknownFields.NONE);
  }

  public Beat(double time, int place) {
    this(time, place, 1);
  }

  public boolean startsBar() {
    return place == 1;
  }

  public Beat at(double newTime) {
    return new Beat(newTime, place, confidence, pinned, extras);
  }

  public Beat counted(int newPlace) {
    return new Beat(time, newPlace, confidence, pinned, extras);
  }

  /** This beat, marked as confirmed by a person. */
  public Beat certain() {
    return new Beat(time, place, 1, pinned, extras);
  }

  public Beat pin() {
    return new Beat(time, place, 1, true, extras);
  }
}
