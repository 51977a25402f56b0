package mosaic.assist.recommend;

import java.util.StringJoiner;
import mosaic.recipe.BlockSound;
import org.jspecify.annotations.Nullable;

/**
 * A part of a song that fits a chord query.
 *
 * @param song its key among the searched outlines
 * @param bar the song's bar that it starts in, from 1
 * @param from its start in song beats; {@code to} is its end
 * @param likeness the paper's score as a share of the maximum; 1 for an exact match
 * @param shift the semitones that bring it into key
 * @param speed the factor by which it must be sped up
 * @param whole whether it is exactly one section
 * @param sound how it should be played; null leaves that to the user
 * @param score the rank: the likeness, less small penalties for stretch, shift and partial sections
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
    @Nullable BlockSound sound,
    double score) {

  public boolean isExact() {
    return likeness == 1;
  }

  /** Why it is suggested, for display. */
  public String reason() {
    long faster = Math.round(100 * (speed - 1));
    var words = new StringJoiner(", ");
    if (sound != null && sound.stem() != null) {
      words.add("its " + sound.stem());
    }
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
