package mosaic.assist.recommend;

import java.util.StringJoiner;

/**
 * A part of a song that fits.
 *
 * @param song its key among the outlines that were searched
 * @param bar the song's bar that it starts in, from 1
 * @param from where it starts in the song's beats, as {@code to} is where it ends
 * @param likeness the paper's points, as a share of the most; 1 for the very same chords
 * @param shift the semitones that bring it into key
 * @param speed how much faster it has to be played
 * @param whole whether it is just one section
 * @param score what it is ranked by: the likeness, less a little for a stretch, a shift or a cut
 */
public record Suggestion(
    String song,
    int bar,
    int from,
    int to,
    double likeness,
    int shift,
    double speed,
    boolean whole,
    double score) {

  public boolean isExact() {
    return likeness == 1;
  }

  /** Why it is suggested, in words. */
  public String reason() {
    long faster = Math.round(100 * (speed - 1));
    var words = new StringJoiner(", ");
    words.add(
        isExact()
            ? "the same chords"
            : "chords " + Math.min(99, Math.round(100 * likeness)) + "% alike");
    words.add(shift == 0 ? "in key" : "%+d st".formatted(shift));
    words.add(faster == 0 ? "in time" : Math.abs(faster) + (faster > 0 ? "% faster" : "% slower"));
    return words + (whole ? ", a whole section" : "");
  }

  boolean overlaps(Suggestion other) {
    return from < other.to && other.from < to;
  }
}
