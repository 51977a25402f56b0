package mosaic.recipe;

import mosaic.music.Part;
import mosaic.music.Stem;
import org.jspecify.annotations.Nullable;

/**
 * What a block takes from its song, and how.
 *
 * @param stem played in place of the song; null for the song itself
 * @param reverse whether the same stretch of the song, or each pass of a loop, runs backwards
 * @param formants whether a shift leaves the formants where they are; null to go by its size
 */
public record Treatment(
    Part part, @Nullable Stem stem, boolean reverse, @Nullable Boolean formants) {
  public static final Treatment NONE = new Treatment(Part.WHOLE, null, false, null);

  /** Up to this many semitones, a voice still sounds like itself. */
  private static final int HARMLESS_SHIFT = 2;

  /** Whether it has chords to be heard. */
  public boolean isPitched() {
    return part != Part.DRUMS && stem != Stem.DRUMS;
  }

  public boolean keepsFormantsAt(int shift) {
    return formants == null ? Math.abs(shift) > HARMLESS_SHIFT : formants;
  }

  public Treatment playing(Part newPart, @Nullable Stem newStem) {
    return new Treatment(newPart, newStem, reverse, formants);
  }

  public Treatment withReverse(boolean newReverse) {
    return new Treatment(part, stem, newReverse, formants);
  }

  public Treatment withFormants(@Nullable Boolean newFormants) {
    return new Treatment(part, stem, reverse, newFormants);
  }
}
