package mosaic.music;

import mosaic.json.Extras;

/**
 * The start of a chord.
 *
 * @param confidence from 0 to 1
 */
public record ChordChange(double time, Chord chord, double confidence, Extras extras)
    implements Timed {
  public ChordChange(double time, Chord chord, double confidence) {
    this(time, chord, confidence, Extras.NONE);
  }

  public ChordChange(double time, Chord chord) {
    this(time, chord, 1);
  }
}
