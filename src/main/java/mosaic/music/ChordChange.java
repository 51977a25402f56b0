package mosaic.music;

import mosaic.io.json.UnknownFields;

/**
 * The start of a chord.
 *
 * @param confidence from 0 to 1; only what a person set is certain
 */
public record ChordChange(double time, Chord chord, double confidence, UnknownFields extras)
    implements Timed {
  public ChordChange(double time, Chord chord, double confidence) {
    this(time, chord, confidence, UnknownFields.NONE);
  }

  public ChordChange(double time, Chord chord) {
    this(time, chord, 1);
  }

  /** Whether it is the analyser's, and no person has checked it. */
  public boolean guessed() {
    return confidence < 1;
  }

  public ChordChange at(double newTime) {
    return new ChordChange(newTime, chord, confidence, extras);
  }

  /** This chord, marked as confirmed by a person. */
  public ChordChange certain() {
    return new ChordChange(time, chord, 1, extras);
  }
}
