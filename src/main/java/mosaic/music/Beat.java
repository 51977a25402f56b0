package mosaic.music;

import mosaic.json.Extras;

/**
 * One beat of a song.
 *
 * @param place its place in the bar; 1 is the downbeat
 * @param confidence from 0 to 1; what a person wrote is certain
 */
public record Beat(double time, int place, double confidence, Extras extras) implements Timed {
  public Beat(double time, int place, double confidence) {
    this(time, place, confidence, Extras.NONE);
  }

  public Beat(double time, int place) {
    this(time, place, 1);
  }
}
