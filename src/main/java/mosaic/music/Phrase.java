package mosaic.music;

import mosaic.io.json.UnknownFields;

/**
 * A sung or rapped phrase, from breath to breath.
 *
 * @param guessed whether it is the analyser's, and no person has checked it
 */
public record Phrase(double time, double end, boolean guessed, UnknownFields extras)
    implements Timed {
  public Phrase {
    if (end < time) {
      throw new IllegalArgumentException("ends before it starts");
    }
  }

  public Phrase(double time, double end) {
    this(time, end, false, UnknownFields.NONE);
  }

  public static Phrase guess(double time, double end) {
    return new Phrase(Timed.tidy(time), Timed.tidy(end), true, UnknownFields.NONE);
  }

  public Span span() {
    return new Span(time, end);
  }

  /** This phrase, as checked by a person. */
  public Phrase certain() {
    return new Phrase(time, end, false, extras);
  }

  public Phrase between(double newTime, double newEnd) {
    return new Phrase(newTime, newEnd, guessed, extras);
  }
}
